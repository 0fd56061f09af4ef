package org.skerry.internal.cli;

import java.time.Duration;
import org.skerry.internal.math.Simd;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Limits;

/** Spares a short command the compilation of the vector kernels. No result depends on it. */
final class ShortWork {
  private static final Duration LONGEST = Duration.ofSeconds(2);

  /** What the scalar kernels build and score in about a second. */
  private static final double MOST_COORDINATES = 1e8;

  private static final double USUAL_POPULATION = 100;

  private ShortWork() {}

  /** Takes this JVM's work for short, until it has gone on for a while. */
  static void assume() {
    Simd.postpone(LONGEST);
  }

  /** Drops that at once for a run whose limits promise more. */
  static void reconsider(Problem problem, Limits limits) {
    Limits bounded = limits.bounded(problem);
    double evaluations =
        Math.min((double) bounded.evaluations(), USUAL_POPULATION * (double) bounded.generations());
    if (evaluations * problem.space().box().dimension() > MOST_COORDINATES) {
      Simd.engage();
    }
  }
}
