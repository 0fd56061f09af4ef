package org.skerry.internal.algorithm.largescale;

import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Individual;

/**
 * Measures progress, by which evaluations are allocated: as the fall in violation while the
 * reference point is infeasible, and as the fall in value after that.
 */
public final class Gain {
  private Gain() {}

  /** Returns how much better {@code after} is: finite, and zero where it is no better. */
  public static double between(Individual before, Individual after) {
    if (!after.betterThan(before, Ranking.STRICT)) {
      return 0;
    }
    double gain =
        before.violation() > 0
            ? before.violation() - after.violation()
            : before.value() - after.value();
    return gain > 0 ? Math.min(gain, Double.MAX_VALUE) : 0;
  }

  /** Returns the violation of an infeasible point, and the value of a feasible one. */
  static double measure(Individual from) {
    return from.violation() > 0 ? from.violation() : from.value();
  }

  /** Returns how far candidate i lies below {@code from}; not finite where either has no score. */
  static double of(EvaluatedGeneration evaluated, int i, Individual from) {
    return measure(from) - (from.violation() > 0 ? evaluated.violation(i) : evaluated.value(i));
  }

  /** Returns the size of a gain that may be no more than rounding. */
  static double roundingError(Individual from) {
    return 8 * Math.ulp(measure(from));
  }
}
