package org.skerry.internal.run;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.skerry.internal.model.ObjectiveFunction;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.Scores;
import org.skerry.internal.search.SearchContext.ProblemTraits;
import org.skerry.internal.storage.State;

/**
 * The lowest and the highest value that each equality has had. Where an equality's form is unknown,
 * these are the only sign that its sides are smaller than the tolerance: {@code r * c - 1e-5} never
 * falls below -1e-5. Both begin at zero, and the arrays are empty before the first value.
 */
@SuppressWarnings("ArrayRecordComponent")
public record EqualityRanges(double[] lowest, double[] highest) implements Serializable {
  static final EqualityRanges NONE = new EqualityRanges(new double[0], new double[0]);

  /** An extreme beyond this share of the tolerance may be an optimum at the tolerance's edge. */
  private static final double EDGE = 0.9;

  /** A best point that misses by less than this share of the extreme is accurate anyway. */
  private static final double ACCURATE = 0.01;

  /** Returns these ranges widened by rows {@code from} to {@code to - 1}. */
  EqualityRanges with(Scores scores, int from, int to, ProblemTraits traits) {
    if (traits.equalities() == 0) {
      return this;
    }
    double[] low = Arrays.copyOf(lowest, traits.equalities());
    double[] high = Arrays.copyOf(highest, traits.equalities());
    for (int i = from; i < to; i++) {
      for (int k = 0; k < low.length && !scores.failed(i); k++) {
        double value = scores.responses()[i * scores.width() + traits.inequalities() + k];
        low[k] = Math.min(low[k], value);
        high[k] = Math.max(high[k], value);
      }
    }
    return new EqualityRanges(low, high);
  }

  EqualityRanges with(EqualityRanges other) {
    double[] low = Arrays.copyOf(lowest, Math.max(lowest.length, other.lowest.length));
    double[] high = Arrays.copyOf(highest, low.length);
    for (int k = 0; k < other.lowest.length; k++) {
      low[k] = Math.min(low[k], other.lowest[k]);
      high[k] = Math.max(high[k], other.highest[k]);
    }
    return new EqualityRanges(low, high);
  }

  /** Warns of the first equality of a user's code or simulator that stayed within the tolerance. */
  void check(Problem problem, double[] bestResponses, Consumer<String> warn) {
    ObjectiveFunction function = problem.function();
    if (!function.isUsersCode() && function.outputs().isEmpty()) {
      return;
    }
    for (int k = 0; k < lowest.length; k++) {
      int index = function.inequalities() + k;
      if (function.knownConstraints().stream().anyMatch(known -> known.index() == index)) {
        continue;
      }
      for (double extreme : new double[] {lowest[k], highest[k]}) {
        if (extreme != 0
            && Math.abs(extreme) < EDGE * problem.tolerance()
            && Math.abs(bestResponses[index]) > ACCURATE * Math.abs(extreme)) {
          warn.accept(
              String.format(
                  Locale.ROOT,
                  "equality %d never went %s %.2g, so its sides may be smaller than the tolerance"
                      + " %.2g, and the best point, where it is %.2g, may be far from meeting it;"
                      + " divide the equality by the size of its sides, or give a smaller tolerance",
                  k + 1,
                  extreme < 0 ? "below" : "above",
                  extreme,
                  problem.tolerance(),
                  bestResponses[index]));
          return;
        }
      }
    }
  }

  EqualityRanges persisted(State state) {
    return state.has("equalitiesLowest", lowest.length > 0)
        ? new EqualityRanges(
            state.of("equalitiesLowest", lowest), state.of("equalitiesHighest", highest))
        : NONE;
  }
}
