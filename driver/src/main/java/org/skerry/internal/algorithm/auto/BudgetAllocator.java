package org.skerry.internal.algorithm.auto;

import org.skerry.internal.algorithm.largescale.LargeScaleMethods;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.Incumbent;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Allocates evaluations to episode types, as deficit round robin does (Shreedhar and Varghese
 * 1996). Every evaluation entitles each type to its share of it, and the type that is furthest
 * behind goes next. A share follows the type's weight for the kind of problem, and its credit,
 * which rises with a turn that wins and falls with one that does not.
 */
final class BudgetAllocator implements Persistent {
  private static final EpisodeType[] TYPES = EpisodeType.values();

  /** A type that finds a better point gains this multiple of its weight. */
  private static final double REWARD = 3;

  /** With this reward the surrogate's share runs from a fifth to nine tenths. */
  private static final double SURROGATE_REWARD = 36;

  /** Its credit tends to this where nothing gains, which gives it about half. */
  private static final double UNDECIDED_CREDIT = 0.25;

  private static final double SURROGATE_LEARNING_RATE = 0.3;

  /** Hops are short, and each gain makes more likely, so they may take most of a run. */
  private static final double HOP_CREDIT_WEIGHT = 28;

  /** Their credit falls by a factor of e over this many hops for each variable with no gain. */
  private static final double HOP_PATIENCE = 2;

  /** The factor on the weights of the types that suit what scans along the axes have shown. */
  private static final double AXIS_EVIDENCE = 3;

  /** The factor on the other types' credit when that happens. */
  private static final double CREDIT_DECAY = 0.5;

  /** The share of the run that, spent with no gain, halves a type's credit. */
  private static final double HALVING_SHARE = 0.1;

  /** The factor on a type's weight for each independent type that has found a better result. */
  private static final double RANK_DECAY = 0.75;

  /**
   * The divisor of a large-scale method's credit after a turn that was slower than the leader's.
   */
  private static final double BACK_OFF = 3;

  /** A large-scale method is retried early once the leader is this much slower than it last was. */
  private static final double SLOWDOWN = 4;

  private static final double RETRY_WEIGHT = 100;

  private static final class TypeAccount {
    long started;
    long turns;
    long idleTurns;
    long lastCost;
    long spent;
    double entitled;
    double credit;

    /** A large-scale method's gain for each evaluation in its last turn. */
    double gainRate;

    Individual best = Individual.NONE;
  }

  private final SearchContext context;
  private final LargeScaleMethods largeScale;
  private final TypeAccount[] accounts = new TypeAccount[TYPES.length];
  private final double[] priors = new double[TYPES.length];
  private final double[] shares = new double[TYPES.length];

  /** The large-scale method that gains fastest. */
  private EpisodeType leader = EpisodeType.AXIS_SEARCH;

  private long spent;

  /** The evaluations that the entitlements cover. */
  private long settled;

  BudgetAllocator(SearchContext context, LargeScaleMethods largeScale) {
    this.context = context;
    this.largeScale = largeScale;
    for (EpisodeType type : TYPES) {
      accounts[type.ordinal()] = new TypeAccount();
      account(type).credit = type.isLargeScale() ? 1 : 0;
      priors[type.ordinal()] = type.weight(context);
    }
    account(EpisodeType.SURROGATE).credit = AutoAlgorithms.needsEarlySqp(context) ? 0 : 1;
  }

  void setSurrogate(boolean present) {
    priors[EpisodeType.SURROGATE.ordinal()] = present ? EpisodeType.SURROGATE.weight(context) : 0;
  }

  long started(EpisodeType type) {
    return account(type).started;
  }

  /** Returns the turns that have ended. */
  long turns(EpisodeType type) {
    return account(type).turns;
  }

  /** Returns the turns that ended with no gain. */
  long idleTurns(EpisodeType type) {
    return account(type).idleTurns;
  }

  long lastCost(EpisodeType type) {
    return account(type).lastCost;
  }

  void countStart(EpisodeType type) {
    account(type).started++;
  }

  void charge(EpisodeType type, int evaluations) {
    account(type).spent += evaluations;
    spent += evaluations;
  }

  /** Renews the shares, and entitles each type to its share of the evaluations since last time. */
  void settle() {
    updateShares();
    for (int i = 0; i < accounts.length; i++) {
      accounts[i].entitled += shares[i] * (double) (spent - settled);
    }
    settled = spent;
  }

  /** Returns the share as of the last {@link #settle}. */
  double share(EpisodeType type) {
    return shares[type.ordinal()];
  }

  /**
   * Returns after how many evaluations a type will be entitled to this many more, as of the last
   * {@link #settle}. It is infinite for a type that does not suit.
   */
  double due(EpisodeType type, double evaluations) {
    TypeAccount account = account(type);
    return share(type) == 0
        ? Double.POSITIVE_INFINITY
        : ((double) account.spent + evaluations - account.entitled) / share(type);
  }

  /** Returns how many of the next {@code size} evaluations a type is entitled to. */
  int dueEvaluations(EpisodeType type, int size) {
    settle();
    TypeAccount account = account(type);
    double owed = account.entitled - (double) account.spent + share(type) * size;
    return share(type) % 1 == 0
        ? (int) share(type) * size
        : (int) Math.max(0, Math.min(size, Math.round(owed)));
  }

  /** Records an episode together with the local search that followed it. */
  void recordTurn(EpisodeType type, long cost, Individual result, boolean gained, double horizon) {
    TypeAccount account = account(type);
    account.turns++;
    account.lastCost = cost;
    account.idleTurns += gained ? 0 : 1;
    if ((type.isIndependent() || gained) && result.betterThan(account.best, Ranking.STRICT)) {
      account.best = new Individual(new double[0], result.value(), result.violation());
    }
    if (gained && deservesCredit(type)) {
      for (EpisodeType other : TYPES) {
        account(other).credit *= other == EpisodeType.SURROGATE ? 1 : CREDIT_DECAY;
      }
      account.credit = 1;
    } else if (type == EpisodeType.HOP) {
      account.credit *= 1 - 1 / (HOP_PATIENCE * (context.dimension() + 1));
    } else {
      account.credit /= 1 + (double) cost / (HALVING_SHARE * horizon);
    }
    // A wide population that does no better than a few descents has found no trend to follow.
    if (type == EpisodeType.WIDE_CMA && account.turns == 1 && !gained) {
      account(EpisodeType.HOP).credit = 1;
    }
  }

  /**
   * On a rugged function any local search gains at first, so it earns no credit until CMA-ES has
   * run, unless there are constraints or discrete variables.
   */
  private boolean deservesCredit(EpisodeType type) {
    return !type.isLocal()
        || context.traits().constraints() > 0
        || context.box().discreteCount() > 0
        || turns(EpisodeType.NARROW_CMA)
                + turns(EpisodeType.WIDE_CMA)
                + turns(EpisodeType.SURROGATE)
            > 0;
  }

  /** Moves the surrogate's credit toward its part of the gains for each evaluation. */
  void recordSurrogateTurn(double gainRate, double episodesGainRate) {
    // SQP's iterates are often infeasible until it ends, so its first descent is left to finish.
    if (AutoAlgorithms.needsEarlySqp(context) && turns(EpisodeType.MULTISTART) == 0) {
      return;
    }
    TypeAccount account = account(EpisodeType.SURROGATE);
    double part = gainRate > 0 ? 1 / (1 + episodesGainRate / gainRate) : 0;
    double target =
        gainRate + episodesGainRate > 0 && !Double.isNaN(part) ? part : UNDECIDED_CREDIT;
    account.turns++;
    account.credit += SURROGATE_LEARNING_RATE * (target - account.credit);
  }

  /** Every turn of a large-scale method gains something, so the one that gains fastest wins. */
  void recordLargeScaleTurn(EpisodeType type, long cost, double gainRate) {
    settle();
    TypeAccount account = account(type);
    boolean wasEarly = largeScaleWeight(type) == RETRY_WEIGHT;
    boolean wasScheduled = largeScaleWeight(type) == account.credit;
    account.turns++;
    account.lastCost = cost;
    account.gainRate = Math.max(gainRate, largeScale.get(type.method()).expectedGain());
    if (type == leader || account.gainRate > account(leader).gainRate) {
      leader = type;
      account.credit = 1;
      account.idleTurns = 0;
    } else if (wasScheduled) {
      account.credit /= BACK_OFF;
    } else if (wasEarly) {
      account.idleTurns++;
    }
    if (account(leader).gainRate == 0 || largeScale.get(leader.method()).converged()) {
      leader = EpisodeType.COEVOLUTION;
      account(leader).gainRate = 0;
    }
    // A change of the lead wipes out the debts, so that the new leader does not wait for them.
    for (EpisodeType other : TYPES) {
      if (other.isLargeScale() && minShare(other) == 0) {
        TypeAccount debtor = account(other);
        debtor.entitled = other == type ? (double) debtor.spent : debtor.entitled;
      }
    }
  }

  private void updateShares() {
    double weights = 0;
    double minShares = 0;
    for (EpisodeType type : TYPES) {
      shares[type.ordinal()] = weight(type);
      weights += shares[type.ordinal()];
      minShares += minShare(type);
    }
    for (EpisodeType type : TYPES) {
      double byWeight = weights == 0 ? 0 : shares[type.ordinal()] / weights;
      shares[type.ordinal()] =
          minShare(type) / Math.max(1, minShares) + Math.max(0, 1 - minShares) * byWeight;
    }
  }

  /** Returns the share that a type needs even while others gain faster. */
  private double minShare(EpisodeType type) {
    if (priors[type.ordinal()] == 0) {
      return 0;
    }
    double perVariable = (double) account(type).spent / context.dimension();
    if (type == EpisodeType.SURROGATE) {
      return AutoAlgorithms.minSurrogateShare(context, spent, turns(EpisodeType.MULTISTART) > 0);
    }
    return type.isLargeScale() && largeScale.isReady(type.method())
        ? largeScale.get(type.method()).minShare(perVariable)
        : 0;
  }

  private double weight(EpisodeType type) {
    double prior = priors[type.ordinal()];
    if (prior == 0 || type.isLargeScale()) {
      return prior > 0 && largeScale.isReady(type.method()) ? largeScaleWeight(type) : 0;
    }
    TypeAccount account = account(type);
    double rankFactor = 1;
    for (int i = 0; i < accounts.length && type.isIndependent() && !account.best.failed(); i++) {
      if (TYPES[i].isIndependent() && Portfolio.isNotablyBetter(accounts[i].best, account.best)) {
        rankFactor *= RANK_DECAY;
      }
    }
    double reward =
        switch (type) {
          case SURROGATE -> SURROGATE_REWARD * account.credit;
          case HOP -> HOP_CREDIT_WEIGHT / prior;
          default -> REWARD;
        };
    double evidence =
        switch (type) {
          case AXIS_SCAN, L_SHADE -> axesLead() ? AXIS_EVIDENCE : 1;
          case WIDE_CMA, L_SRTDE -> axesLead() ? 1 / AXIS_EVIDENCE : 1;
          default -> 1;
        };
    return prior * rankFactor * evidence * (1 + reward * account.credit);
  }

  /**
   * Returns whether moves along the axes have found better points than the methods that move all
   * variables at once. Then each variable interacts with few others, which suits L-SHADE.
   */
  boolean axesLead() {
    Individual rotated = bestOf(EpisodeType.WIDE_CMA, EpisodeType.L_SRTDE, EpisodeType.NARROW_CMA);
    return turns(EpisodeType.WIDE_CMA) > 0
        && Portfolio.isNotablyBetter(bestOf(EpisodeType.AXIS_SCAN, EpisodeType.L_SHADE), rotated);
  }

  private Individual bestOf(EpisodeType... types) {
    Incumbent best = new Incumbent();
    for (EpisodeType type : types) {
      best.offer(account(type).best);
    }
    return best.individual();
  }

  private double largeScaleWeight(EpisodeType type) {
    if (type == leader) {
      return 1;
    }
    // Each early retry that was in vain doubles the slowdown that the next one needs.
    double slowdown = Math.scalb(SLOWDOWN, (int) account(type).idleTurns);
    if (account(type).gainRate > slowdown * account(leader).gainRate) {
      return RETRY_WEIGHT;
    }
    return minShare(type) > 0 ? 0 : account(type).credit;
  }

  private TypeAccount account(EpisodeType type) {
    return accounts[type.ordinal()];
  }

  @Override
  public void persist(State state) {
    leader = state.of("leader", leader);
    spent = state.of("spent", spent);
    settled = state.of("settled", settled);
    for (EpisodeType type : TYPES) {
      State saved = state.child(type.name());
      TypeAccount account = account(type);
      account.started = saved.of("started", account.started);
      account.turns = saved.of("turns", account.turns);
      account.idleTurns = saved.of("idleTurns", account.idleTurns);
      account.lastCost = saved.of("lastCost", account.lastCost);
      account.spent = saved.of("spent", account.spent);
      account.entitled = saved.of("entitled", account.entitled);
      account.credit = saved.of("credit", account.credit);
      account.gainRate = saved.of("gainRate", account.gainRate);
      account.best = account.best.persisted(saved.child("best"));
    }
  }
}
