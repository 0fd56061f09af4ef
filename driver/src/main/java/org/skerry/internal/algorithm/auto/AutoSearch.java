package org.skerry.internal.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.surrogate.SurrogateSearch;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.AsyncSearch;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.FullRounds;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * Fills each round from the methods of a {@link Portfolio}, and hands them their scores. The
 * surrogate gets its share of the slots, and the running episodes get the rest, oldest first. Slots
 * that are still free start new episodes. A generation that does not fit goes on in the next round.
 * Async mode fills one slot at a time in the same way.
 */
final class AutoSearch implements AsyncSearch {
  /**
   * Consecutive candidates of one method that have no score yet.
   *
   * @param ticket the first one's ticket in async mode
   * @param episode null for the surrogate
   * @param from the first one's index in the episode's generation, or its ticket in the surrogate
   * @param points the surrogate's candidates
   */
  private record RoundPart(
      long ticket, @Nullable Episode episode, long from, int count, List<double[]> points) {
    Generation generation() {
      return episode == null ? new GivenPoints(points) : episode.pending.generation();
    }

    int firstIndex() {
      return episode == null ? 0 : (int) from;
    }
  }

  /** In async mode so many cheap evaluations count as a generation, as in a usual DE. */
  private static final int ASYNC_GENERATION = 100;

  private final SearchContext context;
  private final OptionalInt population;

  /** Whether a stop rule of the run counts generations. */
  private final boolean countsGenerations;

  private final Portfolio portfolio;
  private final List<RoundPart> open = new ArrayList<>();
  private final int surrogateBatch;
  private @Nullable SurrogateSearch surrogate;
  private long surrogateTickets;
  private boolean started;

  AutoSearch(SearchContext context, OptionalInt population, boolean countsGenerations) {
    this.context = context;
    this.population = population;
    this.countsGenerations = countsGenerations;
    this.portfolio = new Portfolio(context, population);
    this.surrogateBatch = AutoAlgorithms.surrogateBatch(context, population);
    this.surrogate = portfolio.suitsSurrogate() ? newSurrogate() : null;
  }

  private SurrogateSearch newSurrogate() {
    return new SurrogateSearch(context, surrogateBatch);
  }

  @Override
  public Generation ask() {
    if (open.isEmpty()) {
      fillRound();
    }
    RoundPart first = open.get(0);
    if (open.size() == 1 && first.count == first.generation().size()) {
      return first.generation();
    }
    int[] offsets = new int[open.size() + 1];
    for (int p = 0; p < open.size(); p++) {
      offsets[p + 1] = offsets[p] + open.get(p).count;
    }
    return new JoinedGeneration(
        open.stream().map(RoundPart::generation).toList(),
        open.stream().mapToInt(RoundPart::firstIndex).toArray(),
        offsets);
  }

  /**
   * Returns a multiple of the slots. Cheap evaluations take the first episode's whole generation,
   * which saves jobs. Expensive ones take one round, so that every method reacts soon and a time
   * limit is not overrun by much. Where generations are counted, the surrogate's design and a large
   * problem's gradient stay whole, or the run would stop before a method had used them. So they do
   * on the default slots, where the cluster may be far wider.
   */
  private int roundSize() {
    int size;
    if (portfolio.suitsSurrogate()) {
      size =
          countsGenerations && !started
              ? SurrogateSearch.designSize(context, surrogateBatch)
              : surrogateBatch;
    } else if (context.traits().expensive() && !countsGenerations && FullRounds.unit(context) > 1) {
      size = population.orElse(1);
    } else {
      size = portfolio.episodeWithCandidates(context.slots()).pending.unissued();
    }
    return context.wholeRounds(started ? size : Math.max(size, context.starts().size()));
  }

  /**
   * A probe that is moved into known constraints gives the right slope only together with the other
   * probes of its gradient, so the first episode's gradient then gets as many rounds as it needs.
   */
  private void fillRound() {
    int free = fillFromSurrogate(roundSize(), 0);
    if (free > 0 && context.traits().known() > 0) {
      Episode first = portfolio.episodeWithCandidates(free);
      if (first.spec.type().takesGradients()) {
        free += context.wholeRounds(Math.max(0, first.pending.unissued() - free));
      }
    }
    fillFromEpisodes(free, 0);
  }

  /** Gives the surrogate its share of so many slots, and returns how many it leaves. */
  private int fillFromSurrogate(int size, long ticket) {
    started = true;
    int count = surrogate == null ? 0 : portfolio.surrogateSlots(size);
    if (surrogate != null && count > 0) {
      List<double[]> points = new ArrayList<>();
      surrogate.setBatchSize(size == 1 ? portfolio.surrogateBatch(surrogateBatch) : count);
      while (points.size() < count) {
        points.add(surrogate.propose(surrogateTickets + points.size()));
      }
      open.add(new RoundPart(ticket, null, surrogateTickets, count, points));
      surrogateTickets += count;
    }
    return size - count;
  }

  private void fillFromEpisodes(int slots, long ticket) {
    for (int free = slots; free > 0; ) {
      Episode episode = portfolio.episodeWithCandidates(free);
      int count = Math.min(free, episode.pending.unissued());
      open.add(new RoundPart(ticket, episode, portfolio.issue(episode, count), count, List.of()));
      free -= count;
    }
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    if (open.isEmpty()) {
      fillRound();
    }
    // Points are read before any method is told, since a method may then change its generation.
    for (int p = 0, offset = 0; p < open.size(); offset += open.get(p++).count) {
      record(open.get(p), evaluated, offset);
    }
    for (RoundPart part : open) {
      advance(part);
    }
    open.clear();
  }

  private void record(RoundPart part, EvaluatedGeneration evaluated, int offset) {
    portfolio.record(part.episode, evaluated, offset, part.count);
    if (part.episode != null) {
      part.episode.pending.store((int) part.from, evaluated, offset, part.count);
    }
    if (surrogate == null || (part.episode != null && !context.traits().expensive())) {
      return;
    }
    for (int i = 0; i < part.count; i++) {
      if (part.episode == null) {
        GivenPoints point = new GivenPoints(List.of(evaluated.individual(offset + i).point()));
        surrogate.accept(part.from + i, evaluated.part(offset + i, point, context.dimension()));
      } else {
        surrogate.observe(evaluated, offset + i);
      }
    }
  }

  private void advance(RoundPart part) {
    if (part.episode != null && part.episode.pending.isComplete()) {
      portfolio.tell(part.episode);
    }
  }

  @Override
  public double[] propose(long ticket) {
    fillFromEpisodes(fillFromSurrogate(1, ticket), ticket);
    RoundPart part = open.get(open.size() - 1);
    double[] point = new double[context.dimension()];
    part.generation().build(part.firstIndex(), point, new Scratch());
    return point;
  }

  @Override
  public void accept(long ticket, EvaluatedGeneration result) {
    RoundPart part = open.stream().filter(one -> one.ticket == ticket).findFirst().orElseThrow();
    open.removeIf(one -> one.ticket == ticket);
    record(part, result, 0);
    advance(part);
  }

  @Override
  public int generationSize() {
    return portfolio.suitsSurrogate()
        ? surrogateBatch
        : population.orElse(Math.max(context.slots(), ASYNC_GENERATION));
  }

  @Override
  public List<Individual> emigrants(int count) {
    return portfolio.leading(
        surrogate != null && portfolio.suitsSurrogate()
            ? surrogate.emigrants(count)
            : portfolio.episodeEmigrants(count),
        count);
  }

  @Override
  public void immigrate(List<Individual> migrants) {
    migrants.forEach(portfolio::immigrate);
    if (surrogate != null) {
      surrogate.immigrate(migrants);
    }
  }

  @Override
  public Adaptation adaptation() {
    return surrogate != null && portfolio.suitsSurrogate()
        ? surrogate.adaptation()
        : portfolio.adaptation();
  }

  @Override
  public void persist(State state) {
    state.requireVersion(2);
    started = state.of("started", started);
    portfolio.persist(state.child("portfolio"));
    // A run that began with too large a budget for the surrogate never takes it up.
    if (state.has("surrogate", surrogate != null)) {
      surrogate = surrogate == null ? newSurrogate() : surrogate;
      surrogate.persist(state.child("surrogate"));
    } else {
      surrogate = null;
      portfolio.excludeSurrogate();
    }
    surrogateTickets = state.of("surrogateTickets", surrogateTickets);
    persistOpen(state.child("open"));
  }

  private void persistOpen(State state) {
    long[] tickets = state.of("tickets", open.stream().mapToLong(RoundPart::ticket).toArray());
    int[] episodes =
        state.of(
            "episodes",
            open.stream().mapToInt(part -> portfolio.running().indexOf(part.episode)).toArray());
    long[] from = state.of("from", open.stream().mapToLong(RoundPart::from).toArray());
    int[] counts = state.of("counts", open.stream().mapToInt(RoundPart::count).toArray());
    List<double[]> points =
        List.of(
            state.of(
                "points",
                open.stream().flatMap(part -> part.points.stream()).toArray(double[][]::new)));
    for (int p = 0, next = 0; state.restoring() && p < tickets.length; p++) {
      Episode episode = episodes[p] < 0 ? null : portfolio.running().get(episodes[p]);
      int end = episode == null ? next + counts[p] : next;
      open.add(new RoundPart(tickets[p], episode, from[p], counts[p], points.subList(next, end)));
      next = end;
    }
  }

  /** Ranges of several generations, one after another. Range p begins at {@code offsets[p]}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record JoinedGeneration(List<Generation> generations, int[] firstIndexes, int[] offsets)
      implements Generation {
    @Override
    public int size() {
      return offsets[generations.size()];
    }

    @Override
    public void build(int index, double[] out, Scratch scratch) {
      int found = Arrays.binarySearch(offsets, index);
      int p = found >= 0 ? found : -2 - found;
      generations.get(p).build(firstIndexes[p] + index - offsets[p], out, scratch);
    }

    @Override
    public boolean rebuildsCheaply() {
      // Episodes build the points that they keep from their own generations.
      return true;
    }
  }
}
