package org.skerry.internal.algorithm.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.largescale.Gain;
import org.skerry.internal.algorithm.largescale.LargeScaleMethods;
import org.skerry.internal.algorithm.local.LocalSearch;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Incumbent;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * The running episodes, and what they share: the best point, the basin that hops start from, and
 * the large-scale methods. A <em>turn</em> is one episode and, after CMA-ES or DE, a local search
 * from its best point. {@link EpisodePlanner} plans each turn, by the shares that {@link
 * BudgetAllocator} keeps.
 */
final class Portfolio implements Persistent {
  /** A final local search gets this share of the budget, up to the cost of so many gradients. */
  private static final double RESERVE_SHARE = 0.04;

  private static final int RESERVE_GRADIENTS = 100;

  /** On many slots it needs this many rounds, up to this share of them all. */
  private static final int RESERVE_ROUNDS = 30;

  private static final double RESERVE_SHARE_OF_ROUNDS = 0.2;

  /** A smaller relative gain only refines the same minimum, and earns an episode type no credit. */
  private static final double NOTABLE_GAIN = 1e-7;

  /** The surrogate's turn lasts this many evaluations for each variable, and so many rounds. */
  private static final int SURROGATE_TURN_PER_VARIABLE = 3;

  private static final int SURROGATE_TURN_ROUNDS = 3;

  // Indexes of the surrogate's own evaluations and gain in its turn, and of the episodes'.
  private static final int OWN = 0;
  private static final int OTHERS = 1;

  private final SearchContext context;
  private final OptionalInt population;
  private final MethodWeights weights;
  private final BudgetAllocator allocator;
  private final BasinHopping basinHopping;
  private final LargeScaleMethods largeScale;
  private final Incumbent best = new Incumbent();

  /** In the order in which they get slots. */
  private final List<Episode> running = new ArrayList<>();

  /** The episodes begun so far, which number their random keys. */
  private long episodes;

  private long evaluations;
  private long idleHops;
  private boolean polished;

  /** The best score when a scan of the greatest depth last found nothing. */
  private Individual scanned = Individual.NONE;

  private long[] turnCosts = new long[2];
  private double[] turnGains = new double[2];

  /** The last horizon whose final local search has come due. */
  private double reservedHorizon;

  Portfolio(SearchContext context, OptionalInt population) {
    this.context = context;
    this.population = population;
    this.largeScale = new LargeScaleMethods(context, population);
    this.weights = new MethodWeights(context, largeScale);
    this.allocator = new BudgetAllocator(weights);
    this.basinHopping = new BasinHopping(context.box());
  }

  List<Episode> running() {
    return running;
  }

  boolean suitsSurrogate() {
    return weights.suits(EpisodeType.SURROGATE);
  }

  void excludeSurrogate() {
    weights.exclude(EpisodeType.SURROGATE);
  }

  /** Returns how many of the next candidates are the surrogate's, and charges them to it. */
  int surrogateSlots(int size) {
    int count = allocator.dueEvaluations(EpisodeType.SURROGATE, size);
    allocator.charge(EpisodeType.SURROGATE, count);
    return count;
  }

  /** Returns the surrogate's share of a batch. */
  int surrogateBatch(int batch) {
    return (int) Math.ceil(batch * allocator.share(EpisodeType.SURROGATE));
  }

  /** Returns the first episode that has a candidate to hand out: a new one where all must wait. */
  Episode episodeWithCandidates(int freeSlots) {
    for (int i = 0; i < running.size(); i++) {
      if (running.get(i).pending.unissued() > 0) {
        return running.get(i);
      }
    }
    EpisodePlanner planner = planner(freeSlots);
    Episode episode =
        startTurn(
            episodes == 0
                ? planner.first()
                : needsFinalPolish() ? planner.polish() : planner.next());
    running.add(episode);
    return episode;
  }

  /** Hands out an episode's next candidates, and returns the index of the first. */
  int issue(Episode episode, int count) {
    allocator.charge(episode.turnType(), count);
    return episode.pending.issue(count);
  }

  /** Counts a range of a round that an episode, or else the surrogate, asked for. */
  void record(@Nullable Episode episode, EvaluatedGeneration round, int from, int count) {
    Individual before = best.individual();
    evaluations += count;
    double gain = best.offer(round, from, count) ? Gain.between(before, best.individual()) : 0;
    boolean notable = gain > 0 && isNotablyBetter(best.individual(), before);
    if (episode != null) {
      episode.addGain(gain);
    } else if (notable) {
      polished = false;
      basinHopping.offer(EpisodeType.SURROGATE, best.individual());
    }
    if (context.traits().expensive()) {
      countForSurrogateTurn(episode == null ? OWN : OTHERS, count, notable ? gain : 0);
    }
  }

  private void countForSurrogateTurn(int source, int count, double gain) {
    turnCosts[source] += count;
    turnGains[source] += gain;
    long length =
        Math.max(
            SURROGATE_TURN_PER_VARIABLE * (context.dimension() + 1L),
            SURROGATE_TURN_ROUNDS * (long) context.slots());
    if (turnCosts[OWN] + turnCosts[OTHERS] >= length) {
      if (turnCosts[OWN] > 0 && turnCosts[OTHERS] > 0) {
        weights.recordSurrogateTurn(
            turnGains[OWN] / turnCosts[OWN], turnGains[OTHERS] / turnCosts[OTHERS]);
      }
      turnCosts = new long[2];
      turnGains = new double[2];
    }
  }

  /** Tells an episode its complete generation, and ends the episode if it is over. */
  void tell(Episode episode) {
    episode.tell(best.individual());
    if (episode.isOver(horizon())) {
      end(episode);
    } else if (episode.spec.type().isLargeScale() && episode != running.get(0)) {
      // It gets only the slots that the first episode leaves, so it would fall behind.
      largeScale.offerBest(episode.spec.type().method(), best.individual());
    }
    if (remaining() <= 0 && reservedHorizon < horizon()) {
      reservedHorizon = horizon();
      polished = false;
      if (needsFinalPolish()) {
        running.add(0, startTurn(planner(context.slots()).polish()));
      }
    }
  }

  private void end(Episode episode) {
    EpisodeType type = episode.turnType();
    int position = running.indexOf(episode);
    if (episode.spec.type().isPopulation()
        && weights.suits(EpisodeType.POLISH)
        && episode.isPromising()
        && remaining() > 0) {
      EpisodeSpec descent = planner(context.slots()).descent(episode.best().point());
      episodes++;
      running.set(position, episode.followedBy(descent, searchFor(descent), context));
      return;
    }
    running.remove(position);
    if (type.isLargeScale()) {
      offerBestToIdleMethods();
      allocator.endLargeScaleTurn(type, episode.gainRate());
      return;
    }
    boolean gained =
        isNotablyBetter(episode.best(), episode.bestBeforeTurn())
            && !isNotablyBetter(best.individual(), episode.best());
    if (type == EpisodeType.HOP) {
      List<double[]> points = episode.spec.points();
      basinHopping.learn(episode.spec.move(), points.get(1), points.get(0), episode.best());
    }
    if (!gained && EpisodePlanner.isDeepestScan(episode.spec, context.dimension())) {
      scanned = episode.bestBeforeTurn();
    }
    basinHopping.offer(type, episode.best());
    weights.recordTurn(
        type,
        episode.turnCost(),
        episode.best(),
        gained && !episode.bestBeforeTurn().failed(),
        horizon());
    idleHops = gained ? 0 : idleHops + (type == EpisodeType.HOP ? 1 : 0);
    polished =
        type == EpisodeType.POLISH
            ? episode.search.converged() && !isNotablyBetter(best.individual(), episode.best())
            : polished && !gained;
  }

  private void offerBestToIdleMethods() {
    for (EpisodeType type : EpisodeType.values()) {
      if (type.isLargeScale() && running.stream().noneMatch(one -> one.spec.type() == type)) {
        largeScale.offerBest(type.method(), best.individual());
      }
    }
  }

  private boolean needsFinalPolish() {
    return remaining() <= 0
        && !polished
        && !best.individual().failed()
        && weights.suits(EpisodeType.POLISH)
        && running.stream()
            .noneMatch(
                one ->
                    one.spec.type() == EpisodeType.POLISH
                        || one.isLocalSearchHolding(best.individual()));
  }

  private Episode startTurn(EpisodeSpec spec) {
    episodes++;
    weights.recordStart(spec.type());
    Search search = searchFor(spec);
    // A restart needs its last digits only where it may become the point to go on from.
    if (search instanceof LocalSearch descent && spec.type() == EpisodeType.HOP) {
      descent.mustBeat(basinHopping.position());
    } else if (search instanceof LocalSearch descent && spec.type() == EpisodeType.MULTISTART) {
      descent.mustBeat(best.individual());
    }
    return new Episode(spec, search, context, best.individual());
  }

  private Search searchFor(EpisodeSpec spec) {
    return spec.type().isLargeScale() ? largeScale.get(spec.type().method()) : spec.start(context);
  }

  static boolean isNotablyBetter(Individual after, Individual before) {
    return Ranking.STRICT.better(
        after.value() + NOTABLE_GAIN * Math.abs(after.value()),
        after.violation() * (1 + NOTABLE_GAIN),
        before.value(),
        before.violation());
  }

  private EpisodePlanner planner(int freeSlots) {
    if (weights.suits(EpisodeType.AXIS_SEARCH)) {
      largeScale.startFrom(best.individual());
      offerBestToIdleMethods();
    }
    double remaining = remaining() > 0 ? remaining() : horizon() - (double) evaluations;
    EpisodePlanner.PortfolioStatus status =
        new EpisodePlanner.PortfolioStatus(
            episodes,
            evaluations,
            horizon(),
            remaining,
            freeSlots,
            running,
            best.individual(),
            basinHopping,
            idleHops,
            polished,
            !scanned.failed() && !isNotablyBetter(best.individual(), scanned));
    return new EpisodePlanner(context, population, weights, allocator, status);
  }

  /** A run that goes past its budget plans for twice as much, again and again. */
  private double horizon() {
    double horizon = (double) context.budget();
    while (horizon <= (double) evaluations) {
      horizon *= 2;
    }
    return horizon;
  }

  private double remaining() {
    double horizon = horizon();
    double reserve =
        Math.max(
            Math.min(RESERVE_SHARE * horizon, RESERVE_GRADIENTS * (context.dimension() + 1.0)),
            Math.min(RESERVE_SHARE_OF_ROUNDS * horizon, RESERVE_ROUNDS * (double) context.slots()));
    return horizon - reserve - (double) evaluations;
  }

  List<Individual> episodeEmigrants(int count) {
    return running.isEmpty() || running.get(0).evaluations() == 0
        ? List.of()
        : running.get(0).search.emigrants(count);
  }

  List<Individual> leading(List<Individual> others, int count) {
    return best.leading(others, count);
  }

  /** A migrant affects the large-scale methods, and the episodes that start from the best point. */
  void immigrate(Individual migrant) {
    polished &= !isNotablyBetter(migrant, best.individual());
    if (best.offer(migrant)) {
      for (Episode episode : running) {
        if (episode.spec.type().isLargeScale() && episode.pending.isUnasked()) {
          largeScale.offerBest(episode.spec.type().method(), migrant);
        }
      }
    }
  }

  Adaptation adaptation() {
    return running.isEmpty() ? Adaptation.NONE : running.get(0).search.adaptation();
  }

  @Override
  public void persist(State state) {
    best.persist(state.child("best"));
    basinHopping.persist(state.child("basinHopping"));
    weights.persist(state.child("weights"));
    allocator.persist(state.child("allocator"));
    largeScale.persist(state.child("largeScale"));
    episodes = state.of("episodes", episodes);
    evaluations = state.of("evaluations", evaluations);
    idleHops = state.of("idleHops", idleHops);
    polished = state.of("polished", polished);
    scanned = scanned.persisted(state.child("scanned"));
    turnCosts = state.of("turnCosts", turnCosts);
    turnGains = state.of("turnGains", turnGains);
    reservedHorizon = state.of("reservedHorizon", reservedHorizon);
    int count = state.of("running", running.size());
    for (int i = 0; i < count; i++) {
      State saved = state.child("episode" + i);
      EpisodeSpec spec =
          (state.restoring() ? EpisodeSpec.NONE : running.get(i).spec)
              .persisted(saved.child("spec"));
      if (state.restoring()) {
        running.add(new Episode(spec, searchFor(spec), context, Individual.NONE));
      }
      running.get(i).persist(saved);
    }
  }
}
