package org.skerry.internal.algorithm.auto;

import org.skerry.internal.model.Box;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Individual;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * The current point of basin hopping (Wales and Doye 1997), and what its hops have learnt. It moves
 * to every better basin, and after a few failures to a slightly worse one. After many hops with no
 * gain it moves to the result of another episode type, to leave its funnel.
 */
final class BasinHopping implements Persistent {
  /** How a hop's start differs from its origin. The names are stored. */
  enum HopMove {
    /** All variables, by the step size that just leaves a basin. */
    ADAPTED(4),
    /** All variables, by a random step size. */
    NORMAL(1),
    /** All variables, in proportion to their sizes. */
    RELATIVE(1),
    /** A few variables, to anywhere in their ranges. */
    REDRAWN(1.5),
    /** Up to half of the variables, to other magnitudes. */
    RESCALED(1),
    /** A few discrete variables. */
    DISCRETE(25);

    private final double weight;

    HopMove(double weight) {
      this.weight = weight;
    }

    /** Returns its place in arrays with an entry for each. Some are stored, so the order is too. */
    @SuppressWarnings("EnumOrdinal")
    int index() {
      return ordinal();
    }
  }

  private static final HopMove[] MOVES = HopMove.values();
  private static final double FIRST_SIGMA = 0.05;
  private static final double MIN_SIGMA = 1e-4;
  private static final double MAX_SIGMA = 0.3;

  /**
   * With these factors the step size settles where a fifth of the hops fall back, and the threshold
   * where a fifth pass it.
   */
  private static final double GROW = 1.5;

  private static final double SHRINK = 1 / 1.1;

  /** A hop has fallen back where its descent undoes this share of the move. */
  private static final double UNDONE_SHARE = 0.25;

  /** A move's success rate starts as one gain in this many hops. */
  private static final double PRIOR_HOPS = 10;

  private static final double FAILURES_BEFORE_RISE = 5;

  private final Box box;
  private final int patience;
  private Individual position = Individual.NONE;
  private int failures;
  private double sigma = FIRST_SIGMA;
  private double threshold;
  private long[] hops = new long[MOVES.length];
  private long[] gains = new long[MOVES.length];

  BasinHopping(Box box) {
    this.box = box;
    this.patience = 2 * (box.dimension() + 5);
  }

  Individual position() {
    return position;
  }

  /** Returns the step size of an adapted move, in widths of the box. */
  double sigma() {
    return sigma;
  }

  /** Draws a move, with a chance that follows its success rate. */
  HopMove drawMove(RandomStream random) {
    HopMove chosen = HopMove.NORMAL;
    double total = 0;
    for (HopMove move : MOVES) {
      int m = move.index();
      boolean suits = move != HopMove.DISCRETE || box.discreteCount() > 0;
      double weight = suits ? move.weight * (1.0 + gains[m]) / (PRIOR_HOPS + hops[m]) : 0;
      total += weight;
      chosen = random.uniform() * total < weight ? move : chosen;
    }
    return chosen;
  }

  /** Takes a hop that has ended, before its result is offered. */
  void learn(HopMove move, double[] origin, double[] start, Individual result) {
    hops[move.index()]++;
    gains[move.index()] += Portfolio.isNotablyBetter(result, position) ? 1 : 0;
    boolean fellBack =
        !result.failed()
            && box.distance(result.point(), origin)
                <= (1 - UNDONE_SHARE) * box.distance(start, origin);
    if (!fellBack) {
      wander(result);
    }
    if (move == HopMove.ADAPTED) {
      sigma = Math.max(MIN_SIGMA, Math.min(MAX_SIGMA, sigma * (fellBack ? GROW : SHRINK)));
    }
  }

  /**
   * Moves to a worse basin where it is among the best that recent hops have found, as threshold
   * accepting does (Dueck and Scheuer 1990). A hop that only fell back does not count.
   */
  private void wander(Individual result) {
    double rise = result.value() - position.value();
    if (result.violation() > position.violation()
        || !(rise > 0)
        || failures < FAILURES_BEFORE_RISE) {
      return;
    }
    threshold = threshold == 0 ? rise : threshold;
    if (rise <= threshold) {
      position = result;
      threshold /= GROW;
    } else {
      threshold /= SHRINK;
    }
  }

  /** Takes the point at which a turn of this type ended. */
  void offer(EpisodeType type, Individual result) {
    boolean stagnated = failures >= patience && type != EpisodeType.HOP && !result.failed();
    if (stagnated || Portfolio.isNotablyBetter(result, position)) {
      position = result;
      failures = 0;
    } else if (type == EpisodeType.HOP) {
      failures++;
    }
  }

  @Override
  public void persist(State state) {
    position = position.persisted(state);
    failures = state.of("failures", failures);
    sigma = state.of("sigma", sigma);
    threshold = state.of("threshold", threshold);
    hops = state.of("hops", hops);
    gains = state.of("gains", gains);
  }
}
