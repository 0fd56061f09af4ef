package org.skerry.internal.algorithm.auto;

import org.jspecify.annotations.Nullable;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.EpsilonLevel;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Incumbent;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/** One search within a portfolio, from its start until it converges or has used its budget. */
final class Episode implements Persistent {
  /** The share of its budget over which the epsilon level for equalities falls to zero. */
  private static final double EPSILON_SPAN = 0.5;

  /** It ends where, at its rate of progress, the run's best value is this many reviews away. */
  private static final double MAX_REVIEWS_BEHIND = 100;

  private static final int REVIEW_GRADIENTS = 3;
  private static final int REVIEW_GENERATIONS = 25;
  private static final double POPULATION_EXTENSION = 4;
  private static final double LEADING_EXTENSION = 10;
  private static final double LEADING_SHARE = 0.6;

  /** How the episode did between its last two progress reviews. The names are stored. */
  private enum EpisodeOutlook {
    HOPELESS,
    IDLE,
    GAINING,
    LEADING
  }

  final EpisodeSpec spec;
  final Search search;
  final PendingGeneration pending;
  private final long reviewInterval;
  private final @Nullable EpsilonLevel epsilon;
  private final Incumbent best = new Incumbent();
  private long evaluations;
  private Individual reviewed = Individual.NONE;
  private double reviewedValue = Double.NaN;
  private long nextReview;
  private EpisodeOutlook outlook = EpisodeOutlook.IDLE;

  // The turn that it belongs to.
  private EpisodeType turnType;
  private Individual bestBeforeTurn;
  private long earlierEvaluations;
  private double gain;

  Episode(EpisodeSpec spec, Search search, SearchContext context, Individual overallBest) {
    this.spec = spec;
    this.turnType = spec.type();
    this.bestBeforeTurn = overallBest.withoutPoint();
    this.pending = new PendingGeneration(search, context);
    this.reviewInterval =
        spec.type().isLocal()
            ? REVIEW_GRADIENTS * Math.max(context.dimension() + 3L, spec.slots())
            : (long) (REVIEW_GENERATIONS + context.dimension()) * spec.population();
    this.search = search;
    boolean relaxed = context.traits().equalities() > 0 && spec.type().isPopulation();
    this.epsilon =
        relaxed ? new EpsilonLevel((long) (EPSILON_SPAN * (double) spec.budget())) : null;
  }

  /** Returns the next episode of the same turn. */
  Episode followedBy(EpisodeSpec next, Search nextSearch, SearchContext context) {
    Episode episode = new Episode(next, nextSearch, context, bestBeforeTurn);
    episode.turnType = turnType;
    episode.earlierEvaluations = turnCost();
    return episode;
  }

  EpisodeType turnType() {
    return turnType;
  }

  Individual bestBeforeTurn() {
    return bestBeforeTurn;
  }

  long turnCost() {
    return earlierEvaluations + evaluations;
  }

  /** Adds an amount by which it improved the run's best point. */
  void addGain(double amount) {
    gain += amount;
  }

  double gainRate() {
    return gain / (double) evaluations;
  }

  Individual best() {
    return best.individual();
  }

  long evaluations() {
    return evaluations;
  }

  /** Tells the search its complete generation, given the run's best point with that counted. */
  void tell(Individual overallBest) {
    EvaluatedGeneration evaluated = pending.take();
    best.offer(evaluated);
    evaluations += evaluated.size();
    if (evaluations >= nextReview && (spec.type().isLocal() || spec.type().isPopulation())) {
      review(evaluated, overallBest);
    }
    search.tell(
        epsilon == null
            ? evaluated
            : evaluated.withRanking(epsilon.rankingFor(evaluated, evaluations)));
  }

  /** Compares the progress since the last review with the gap to the run's best value. */
  private void review(EvaluatedGeneration evaluated, Individual overallBest) {
    Individual current = best.individual();
    // The latest value, not the best: an SQP step is often infeasible until the last.
    double latest = evaluated.value(evaluated.best());
    double progress =
        Math.abs(latest - reviewedValue) + (spec.type().isLocal() ? 0 : spread(evaluated));
    double gap =
        Math.min(latest, current.violation() == 0 ? current.value() : latest) - overallBest.value();
    reviewedValue = latest;
    if (overallBest.violation() == 0
        && spec.type() != EpisodeType.AXIS_SCAN
        && progress * MAX_REVIEWS_BEHIND < gap) {
      outlook = EpisodeOutlook.HOPELESS;
    } else if (!current.betterThan(reviewed, Ranking.STRICT)) {
      outlook = EpisodeOutlook.IDLE;
    } else {
      outlook =
          overallBest.betterThan(current, Ranking.STRICT)
              ? EpisodeOutlook.GAINING
              : EpisodeOutlook.LEADING;
    }
    reviewed = current;
    nextReview = evaluations + reviewInterval;
  }

  private static double spread(EvaluatedGeneration evaluated) {
    int[] order = evaluated.order();
    return Math.abs(evaluated.value(order[order.length / 2]) - evaluated.value(order[0]));
  }

  /** It may exceed its budget while it improves, and by more if it holds the run's best point. */
  boolean isOver(double horizon) {
    double budget = (double) spec.budget();
    double limit =
        switch (outlook) {
          case HOPELESS -> 0;
          case IDLE -> budget;
          case GAINING -> spec.type().isLocal() ? budget : POPULATION_EXTENSION * budget;
          case LEADING ->
              spec.type().isLocal()
                  ? Math.max(budget, Math.min(LEADING_SHARE * horizon, LEADING_EXTENSION * budget))
                  : Double.POSITIVE_INFINITY;
        };
    // A scan uses its whole budget, and the local search that follows it needs more.
    return search.converged()
        || (double) evaluations >= (spec.type() == EpisodeType.AXIS_SCAN ? limit + budget : limit);
  }

  /** Returns whether a local search from its best point might beat the run's best. */
  boolean isPromising() {
    return outlook != EpisodeOutlook.HOPELESS && !best().failed();
  }

  /** Returns whether it is a local search that holds the run's best point. */
  boolean isLocalSearchHolding(Individual overallBest) {
    return spec.type().isLocal() && !overallBest.betterThan(best(), Ranking.STRICT);
  }

  @Override
  public void persist(State state) {
    // A large-scale method outlives the episode, so the portfolio saves it.
    if (!spec.type().isLargeScale()) {
      search.persist(state.child("search"));
    }
    pending.persist(state.child("pending"));
    turnType = state.of("turnType", turnType);
    bestBeforeTurn = bestBeforeTurn.persisted(state.child("bestBeforeTurn"));
    earlierEvaluations = state.of("earlierEvaluations", earlierEvaluations);
    gain = state.of("gain", gain);
    best.persist(state.child("best"));
    evaluations = state.of("evaluations", evaluations);
    reviewed = reviewed.persisted(state.child("reviewed"));
    reviewedValue = state.of("reviewedValue", reviewedValue);
    nextReview = state.of("nextReview", nextReview);
    outlook = state.of("outlook", outlook);
    if (epsilon != null) {
      epsilon.persist(state.child("epsilon"));
    }
  }
}
