package org.skerry.internal.algorithm.auto;

import org.skerry.internal.algorithm.largescale.LargeScaleMethods;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.Incumbent;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * What each method has achieved, and so what it deserves. A method has a prior weight for the kind
 * of problem, and a credit from 0 to 1, which rises with a turn that wins and falls with one that
 * does not. A restart wins by finding a better minimum. The surrogate and the large-scale methods
 * gain a little in every turn, so they win by gaining faster than the others.
 */
final class MethodWeights implements Persistent {
  private static final EpisodeType[] TYPES = EpisodeType.values();

  /** Full credit adds this multiple of the prior weight. */
  private static final double REWARD = 3;

  /** The factor on the other methods' credit when a restart wins. */
  private static final double CREDIT_DECAY = 0.5;

  /** The share of the run that, spent with no gain, halves a method's credit. */
  private static final double HALVING_SHARE = 0.1;

  /** The factor on a weight for each independent method that has found a better result. */
  private static final double RANK_DECAY = 0.75;

  /** Full credit adds this weight to hops. One gain leads to the next, so they may take most. */
  private static final double HOP_CREDIT_WEIGHT = 28;

  /** Their credit falls by a factor of e over this many hops for each variable with no gain. */
  private static final double HOP_PATIENCE = 2;

  /** The factor by which weights follow {@link #axesLead}. */
  private static final double AXIS_EVIDENCE = 3;

  /** With this reward the surrogate's share by weight runs from a fifth to nine tenths. */
  private static final double SURROGATE_REWARD = 36;

  /** Its credit tends to this where nothing gains, which gives it about half. */
  private static final double UNDECIDED_CREDIT = 0.25;

  private static final double SURROGATE_LEARNING_RATE = 0.3;

  /**
   * The divisor of a large-scale method's credit after a turn that was slower than the leader's.
   */
  private static final double BACK_OFF = 3;

  /** It is retried early, by this weight, once the leader is this much slower than it last was. */
  private static final double SLOWDOWN = 4;

  private static final double EARLY_RETRY_WEIGHT = 100;

  private static final class MethodRecord {
    double prior;
    long started;
    long turns;
    long idleTurns;
    long lastCost;
    double credit;

    /** A large-scale method's gain for each evaluation in its last turn. */
    double gainRate;

    /** The score of its best result, or of its last gain if it starts from the best point. */
    Individual best = Individual.NONE;
  }

  private final SearchContext context;
  private final LargeScaleMethods largeScale;
  private final MethodRecord[] records = new MethodRecord[TYPES.length];

  /** The large-scale method that gains fastest. */
  private EpisodeType leader = EpisodeType.AXIS_SEARCH;

  MethodWeights(SearchContext context, LargeScaleMethods largeScale) {
    this.context = context;
    this.largeScale = largeScale;
    for (EpisodeType type : TYPES) {
      records[type.index()] = new MethodRecord();
      of(type).prior = type.weight(context);
      of(type).credit = type.isLargeScale() ? 1 : 0;
    }
    of(EpisodeType.SURROGATE).credit = AutoAlgorithms.needsEarlySqp(context) ? 0 : 1;
  }

  boolean suits(EpisodeType type) {
    return of(type).prior > 0;
  }

  void exclude(EpisodeType type) {
    of(type).prior = 0;
  }

  long started(EpisodeType type) {
    return of(type).started;
  }

  /** Returns the turns that have ended. */
  long turns(EpisodeType type) {
    return of(type).turns;
  }

  /** Returns the turns that ended with no gain. */
  long idleTurns(EpisodeType type) {
    return of(type).idleTurns;
  }

  long lastCost(EpisodeType type) {
    return of(type).lastCost;
  }

  void recordStart(EpisodeType type) {
    of(type).started++;
  }

  /** Records a restart together with the local search that followed it. */
  void recordTurn(EpisodeType type, long cost, Individual result, boolean gained, double horizon) {
    MethodRecord method = of(type);
    method.turns++;
    method.lastCost = cost;
    method.idleTurns += gained ? 0 : 1;
    if ((type.isIndependent() || gained) && result.betterThan(method.best, Ranking.STRICT)) {
      method.best = result.withoutPoint();
    }
    if (gained && deservesCredit(type)) {
      for (EpisodeType other : TYPES) {
        of(other).credit *= other.isLocal() || other.isPopulation() ? CREDIT_DECAY : 1;
      }
      method.credit = 1;
    } else if (type == EpisodeType.HOP) {
      method.credit *= 1 - 1 / (HOP_PATIENCE * (context.dimension() + 1));
    } else {
      method.credit /= 1 + (double) cost / (HALVING_SHARE * horizon);
    }
    // A wide population that does no better than a few descents has found no trend to follow.
    if (type == EpisodeType.WIDE_CMA && method.turns == 1 && !gained) {
      of(EpisodeType.HOP).credit = 1;
    }
  }

  /**
   * On a rugged function any local search gains at first, so it earns no credit until a global
   * method has run, unless there are constraints or discrete variables.
   */
  private boolean deservesCredit(EpisodeType type) {
    return !type.isLocal()
        || context.traits().constraints() > 0
        || context.box().discreteCount() > 0
        || turns(EpisodeType.NARROW_CMA) > 0
        || turns(EpisodeType.WIDE_CMA) > 0
        || turns(EpisodeType.SURROGATE) > 0;
  }

  /** Moves the surrogate's credit toward its part of the gains for each evaluation. */
  void recordSurrogateTurn(double gainRate, double episodesGainRate) {
    // SQP's iterates are often infeasible until it ends, so its first descent is left to finish.
    if (AutoAlgorithms.needsEarlySqp(context) && turns(EpisodeType.MULTISTART) == 0) {
      return;
    }
    MethodRecord surrogate = of(EpisodeType.SURROGATE);
    double part = 1 / (1 + episodesGainRate / gainRate);
    double target = Double.isNaN(part) ? UNDECIDED_CREDIT : part;
    surrogate.turns++;
    surrogate.credit += SURROGATE_LEARNING_RATE * (target - surrogate.credit);
  }

  /** A method that is {@code guaranteed} its least share loses nothing by a slow turn. */
  void recordLargeScaleTurn(EpisodeType type, double gainRate, boolean guaranteed) {
    MethodRecord method = of(type);
    boolean wasEarly = isDueEarly(type);
    method.gainRate = Math.max(gainRate, largeScale.get(type.method()).expectedGain());
    if (type == leader || method.gainRate > of(leader).gainRate) {
      leader = type;
      method.credit = 1;
      method.idleTurns = 0;
    } else if (wasEarly) {
      method.idleTurns++;
    } else if (!guaranteed) {
      method.credit /= BACK_OFF;
    }
    // Coevolution never runs out of things to try.
    if (of(leader).gainRate == 0 || !largeScale.isReady(leader.method())) {
      leader = EpisodeType.COEVOLUTION;
      of(leader).gainRate = 0;
    }
  }

  /** Each early retry that was in vain doubles the slowdown that the next one needs. */
  private boolean isDueEarly(EpisodeType type) {
    return of(type).gainRate > Math.scalb(SLOWDOWN, (int) of(type).idleTurns) * of(leader).gainRate;
  }

  /** Returns the share that a method needs even while others gain faster. */
  double minShare(EpisodeType type, long ownEvaluations, long allEvaluations) {
    if (type == EpisodeType.SURROGATE && suits(type)) {
      return AutoAlgorithms.minSurrogateShare(
          context, allEvaluations, turns(EpisodeType.MULTISTART) > 0);
    }
    return type.isLargeScale() && suits(type) && largeScale.isReady(type.method())
        ? largeScale.get(type.method()).minShare((double) ownEvaluations / context.dimension())
        : 0;
  }

  /** Returns a method's claim on what the least shares leave, relative to the others' claims. */
  double weight(EpisodeType type, boolean guaranteed) {
    MethodRecord method = of(type);
    if (!suits(type) || (type.isLargeScale() && !largeScale.isReady(type.method()))) {
      return 0;
    }
    if (type.isLargeScale()) {
      double byCredit = guaranteed ? 0 : method.credit;
      return type == leader ? 1 : isDueEarly(type) ? EARLY_RETRY_WEIGHT : byCredit;
    }
    double reward =
        switch (type) {
          case SURROGATE -> SURROGATE_REWARD * method.credit;
          case HOP -> HOP_CREDIT_WEIGHT / method.prior;
          default -> REWARD;
        };
    double evidence =
        switch (type) {
          case AXIS_SCAN, L_SHADE -> axesLead() ? AXIS_EVIDENCE : 1;
          case WIDE_CMA, L_SRTDE -> axesLead() ? 1 / AXIS_EVIDENCE : 1;
          default -> 1;
        };
    return method.prior * rankFactor(type) * evidence * (1 + reward * method.credit);
  }

  private double rankFactor(EpisodeType type) {
    double factor = 1;
    if (type.isIndependent() && !of(type).best.failed()) {
      for (EpisodeType other : TYPES) {
        if (other.isIndependent() && Portfolio.isNotablyBetter(of(other).best, of(type).best)) {
          factor *= RANK_DECAY;
        }
      }
    }
    return factor;
  }

  /**
   * Returns whether moves along the axes have found better points than the methods that move all
   * variables at once. Then each variable interacts with few others, which suits L-SHADE.
   */
  boolean axesLead() {
    return turns(EpisodeType.WIDE_CMA) > 0
        && Portfolio.isNotablyBetter(
            bestOf(EpisodeType.AXIS_SCAN, EpisodeType.L_SHADE),
            bestOf(EpisodeType.WIDE_CMA, EpisodeType.L_SRTDE, EpisodeType.NARROW_CMA));
  }

  private Individual bestOf(EpisodeType... types) {
    Incumbent best = new Incumbent();
    for (EpisodeType type : types) {
      best.offer(of(type).best);
    }
    return best.individual();
  }

  private MethodRecord of(EpisodeType type) {
    return records[type.index()];
  }

  @Override
  public void persist(State state) {
    leader = state.of("leader", leader);
    for (EpisodeType type : TYPES) {
      State saved = state.child(type.name());
      MethodRecord method = of(type);
      method.started = saved.of("started", method.started);
      method.turns = saved.of("turns", method.turns);
      method.idleTurns = saved.of("idleTurns", method.idleTurns);
      method.lastCost = saved.of("lastCost", method.lastCost);
      method.credit = saved.of("credit", method.credit);
      method.gainRate = saved.of("gainRate", method.gainRate);
      method.best = method.best.persisted(saved.child("best"));
    }
  }
}
