package org.skerry.internal.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.CounterRng;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.AsyncSearch;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * Goes around any search, and replaces each candidate outside the {@link Region} by one inside, so
 * that every generation keeps its size. The inner search is shown the points that were evaluated
 * and how far they were moved, except in a {@link ProbeGroup}.
 *
 * <p>The first candidates are replaced by draws from the whole region. Later ones are projected, so
 * that an optimum on the boundary is met exactly.
 */
class RegionSearch implements Search {
  /** The candidates for each coordinate that count as first ones, besides the first generation. */
  private static final int FIRST_CANDIDATES_EACH = 2;

  private static final int MAX_RECENT = 2048;

  /** Limits the recent candidates where there are many variables, since they are saved. */
  private static final int MAX_RECENT_NUMBERS = 1 << 17;

  /** Beyond this many coordinates, the fit to a group of probes takes too long. */
  private static final int MAX_PROBED_DIMENSION = 1000;

  /** A position among the search's random keys that no algorithm uses. */
  private static final int KEY_POSITION = -101;

  private final KnownRegion known;
  private final Region region;
  private final Search inner;
  private final SearchContext context;

  /** The last candidates, and the value and the constraints of each: none in async mode. */
  private List<double[]> recent = new ArrayList<>();

  private List<double[]> recentRows = new ArrayList<>();

  /** The candidates so far, without those of a generation that has not been told. */
  private long count;

  private @Nullable ConfinedGeneration asked;

  /**
   * @param points what is evaluated
   * @param targets where the search wants each score: for a probe, from where its origin was moved
   * @param groups whose origins count through the recent candidates and then this generation
   */
  private record ConfinedGeneration(
      List<double[]> points, List<double[]> targets, List<ProbeGroup> groups) {}

  private RegionSearch(KnownRegion known, Search inner, SearchContext context) {
    this.known = known;
    this.region = known.region();
    this.inner = inner;
    this.context = context;
  }

  /**
   * Returns a search that is an {@link AsyncSearch} if the inner one is. The context's start points
   * stay as they are, since those of a restart have their scores already.
   */
  static Search around(KnownRegion known, Search inner, SearchContext context) {
    return inner instanceof AsyncSearch async
        ? new AsyncRegionSearch(known, async, context)
        : new RegionSearch(known, inner, context);
  }

  @Override
  public Generation ask() {
    return new GivenPoints(confined().points());
  }

  private ConfinedGeneration confined() {
    if (asked == null) {
      Generation generation = inner.ask();
      Scratch scratch = new Scratch();
      List<double[]> candidates = new ArrayList<>();
      for (int i = 0; i < generation.size(); i++) {
        candidates.add(new double[context.dimension()]);
        generation.build(i, candidates.get(i), scratch);
      }
      asked = confine(candidates);
    }
    return asked;
  }

  private ConfinedGeneration confine(List<double[]> candidates) {
    List<double[]> targets = new ArrayList<>(candidates);
    List<ProbeGroup> groups = new ArrayList<>();
    if (candidates.stream().allMatch(region::containsClearly)) {
      return new ConfinedGeneration(candidates, targets, groups);
    }
    List<double[]> taken = new ArrayList<>(recent);
    List<double[]> origins = new ArrayList<>(recent);
    for (int i = 0; i < candidates.size(); ) {
      ProbeGroup group =
          count + i < context.starts().size() || context.dimension() > MAX_PROBED_DIMENSION
              ? null
              : ProbeGroup.at(i, candidates, origins, region).orElse(null);
      if (group == null) {
        taken.add(replacement(candidates.get(i), count + i, count == 0, taken));
        origins.add(candidates.get(i++));
        continue;
      }
      groups.add(group);
      for (; i < group.to(); i++) {
        targets.set(
            i, shifted(candidates.get(i), origins.get(group.origin()), taken.get(group.origin())));
        taken.add(known.reflect(targets.get(i), taken.get(group.origin()), random(count + i)));
        origins.add(candidates.get(i));
      }
    }
    return new ConfinedGeneration(taken.subList(recent.size(), taken.size()), targets, groups);
  }

  /** Returns the point that lies from the moved origin as the probe does from the origin. */
  private double[] shifted(double[] probe, double[] origin, double[] moved) {
    if (Arrays.equals(origin, moved)) {
      return probe;
    }
    double[] point = moved.clone();
    for (int j = 0; j < point.length; j++) {
      point[j] += region.box.isDiscrete(j) ? 0 : probe[j] - origin[j];
    }
    return point;
  }

  /** Returns the point to evaluate for the search's candidate of this number. */
  private double[] replacement(
      double[] candidate, long number, boolean inFirstGeneration, List<double[]> taken) {
    if (number < context.starts().size()) {
      return candidate;
    }
    if (region.contains(candidate)) {
      return known.withMargin(candidate);
    }
    return inFirstGeneration || number < (long) FIRST_CANDIDATES_EACH * candidate.length
        ? known.drawNew(taken, random(number))
        : known.withMargin(known.projectToNew(candidate, taken, random(number)));
  }

  private RandomStream random(long number) {
    return new RandomStream(CounterRng.at(CounterRng.at(context.key(), KEY_POSITION), number));
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    ConfinedGeneration generation = confined();
    int before = recent.size();
    int size = evaluated.size();
    recent.addAll(generation.points());
    for (int i = 0; i < size; i++) {
      double[] row = new double[1 + context.traits().constraints()];
      System.arraycopy(
          evaluated.scores().responses(), i * evaluated.scores().width(), row, 1, row.length - 1);
      row[0] = evaluated.value(i);
      recentRows.add(row);
    }
    List<double[]> shown = new ArrayList<>(generation.points());
    Scores scores = evaluated.scores().slice(0, size);
    for (ProbeGroup group : generation.groups()) {
      showAtTargets(group, before, generation.targets(), shown, scores);
    }

    inner.tell(
        new EvaluatedGeneration(
                new GivenPoints(shown),
                context.dimension(),
                scores,
                evaluated.ranking(),
                new Scratch())
            .repairedFrom(new GivenPoints(generation.targets()), region.box));
    count += size;
    forgetOldest();
    asked = null;
  }

  /** The generation stands among the recent candidates from {@code offset} on. */
  private void showAtTargets(
      ProbeGroup group, int offset, List<double[]> targets, List<double[]> shown, Scores scores) {
    List<double[]> rows =
        ProbeGroup.extrapolate(
            recent.get(group.origin()),
            recentRows.get(group.origin()),
            recent.subList(offset + group.from(), offset + group.to()),
            recentRows.subList(offset + group.from(), offset + group.to()),
            targets.subList(group.from(), group.to()),
            region);
    for (int i = group.from(); i < group.to(); i++) {
      double[] target = targets.get(i);
      double[] row = rows.get(i - group.from());
      if (!Arrays.equals(target, shown.get(i)) && Arrays.stream(row).allMatch(Double::isFinite)) {
        double[] responses = scores.slice(i, 1).responses();
        System.arraycopy(row, 1, responses, 0, row.length - 1);
        // Never feasible, so that no search takes a score that was not evaluated for its best.
        double violation = Math.max(Double.MIN_NORMAL, region.violation(target, responses));
        scores.set(i, row[0], violation, responses);
        shown.set(i, region.between(target, target, 0));
      }
    }
  }

  private void forgetOldest() {
    int numbers = context.dimension() + context.traits().constraints();
    int surplus = Math.max(0, recent.size() - Math.min(MAX_RECENT, MAX_RECENT_NUMBERS / numbers));
    recent.subList(0, surplus).clear();
    recentRows.subList(0, Math.min(surplus, recentRows.size())).clear();
  }

  @Override
  public List<Individual> emigrants(int most) {
    return inner.emigrants(most);
  }

  @Override
  public void immigrate(List<Individual> migrants) {
    inner.immigrate(migrants);
    asked = null;
  }

  @Override
  public Adaptation adaptation() {
    return inner.adaptation();
  }

  @Override
  public boolean converged() {
    return inner.converged();
  }

  /**
   * Adds one name to the inner search's own, so that a state from before this class is read too.
   */
  @Override
  public void persist(State state) {
    inner.persist(state);
    if (state.has("knownRegion", true)) {
      State own = state.child("knownRegion");
      own.requireVersion(1);
      count = own.of("count", count);
      recent = new ArrayList<>(List.of(own.of("points", recent.toArray(double[][]::new))));
      recentRows = new ArrayList<>(List.of(own.of("rows", recentRows.toArray(double[][]::new))));
    } else {
      // Such a search is under way, so none of its candidates is a start point or a first one.
      count = Integer.MAX_VALUE;
    }
    if (state.restoring()) {
      asked = null;
    }
  }

  private static final class AsyncRegionSearch extends RegionSearch implements AsyncSearch {
    private final AsyncSearch async;

    AsyncRegionSearch(KnownRegion known, AsyncSearch async, SearchContext context) {
      super(known, async, context);
      this.async = async;
    }

    @Override
    public double[] propose(long ticket) {
      double[] point =
          super.replacement(async.propose(ticket), ticket, ticket < generationSize(), super.recent);
      super.recent.add(point.clone());
      super.forgetOldest();
      return point;
    }

    @Override
    public void accept(long ticket, EvaluatedGeneration result) {
      async.accept(ticket, result);
    }

    @Override
    public int generationSize() {
      return async.generationSize();
    }
  }
}
