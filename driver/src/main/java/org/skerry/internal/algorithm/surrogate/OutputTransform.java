package org.skerry.internal.algorithm.surrogate;

import java.util.Arrays;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.math.Elementary;

/**
 * Increasing transformations of a model's outputs. Of each family it takes the one under which the
 * values are likeliest, with the transformation's slopes counted in (Box and Cox 1964).
 */
final class OutputTransform {
  /** The power 2 makes a cone a quadratic, and the lower ones tame steep walls. */
  private static final double[] POWERS = {2, 0.5, 0.25, 0};

  /** The logarithm of the least value's shift, in units of its distance to the median. */
  private static final double MIN_LOG_SHIFT = -5;

  private static final double MAX_LOG_SHIFT = 3;
  private static final int GOLDEN_SECTIONS = 7;
  private static final int FINAL_GOLDEN_SECTIONS = 16;
  private static final double GOLDEN_RATIO = 0.6180339887498949;
  private static final double MAX_VALUE = 1e50;

  /** What a power must add to the log likelihood, so that chance does not pick it. */
  private static final double MIN_LIKELIHOOD_GAIN = 2;

  /** Transformed values, with their negative log likelihood up to a constant. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Transformed(double[] values, double cost) {}

  private OutputTransform() {}

  /** Returns the objective's values under a shifted power, less their median. */
  static double[] objective(double[] values, Cholesky factor) {
    double[] sorted = Arrays.stream(values).map(value -> value / 2).sorted().toArray();
    double low = sorted[0];
    double typical =
        Arrays.stream(sorted)
            .skip(sorted.length / 2)
            .filter(value -> value > low)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    double[] scaled =
        Arrays.stream(values)
            .map(value -> Math.min(MAX_VALUE, (value / 2 - low) / (typical - low)))
            .toArray();
    Transformed best = rated(Arrays.stream(scaled).map(value -> value - 1).toArray(), 0, factor);
    double bestPower = 1;
    for (double power : POWERS) {
      Transformed next = bestShift(scaled, power, GOLDEN_SECTIONS, factor);
      if (next.cost < best.cost - MIN_LIKELIHOOD_GAIN) {
        best = next;
        bestPower = power;
      }
    }
    return (bestPower == 1 ? best : bestShift(scaled, bestPower, FINAL_GOLDEN_SECTIONS, factor))
        .values;
  }

  /**
   * Returns the scale s at which asinh(value / s) suits a constraint best. That keeps its zero in
   * place. A scale far above all values leaves the constraint as it is.
   */
  static double constraintScale(double[] values, Cholesky factor) {
    double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
    double bestScale = Math.min(Double.MAX_VALUE, 1e8 * Math.max(1e-200, sizes[sizes.length - 1]));
    double least = Double.POSITIVE_INFINITY;
    for (double scale :
        new double[] {bestScale, 4 * sizes[sizes.length / 2], sizes[sizes.length / 4]}) {
      double logSlopes = 0;
      for (double value : values) {
        logSlopes -=
            Elementary.log(scale) + Elementary.log(1 + (value / scale) * (value / scale)) / 2;
      }
      double cost =
          rated(
                  Arrays.stream(values).map(value -> asinh(value / scale)).toArray(),
                  logSlopes,
                  factor)
              .cost;
      if (cost < least) {
        least = cost;
        bestScale = scale;
      }
    }
    return bestScale;
  }

  static double asinh(double x) {
    double size = Math.min(MAX_VALUE, Math.abs(x));
    return Math.copySign(
        StrictMath.log1p(size + size * size / (1 + Math.sqrt(1 + size * size))), x);
  }

  private static Transformed bestShift(
      double[] scaled, double power, int sections, Cholesky factor) {
    double from = power > 1 ? 2 * MIN_LOG_SHIFT : MIN_LOG_SHIFT;
    double to = MAX_LOG_SHIFT;
    double inner = from + GOLDEN_RATIO * (to - from);
    Transformed best = boxCox(scaled, power, inner, factor);
    for (int section = 0; section < sections; section++) {
      double mirrored = from + to - inner;
      Transformed next = boxCox(scaled, power, mirrored, factor);
      double loser = mirrored;
      if (next.cost < best.cost) {
        best = next;
        loser = inner;
        inner = mirrored;
      }
      if (loser < inner) {
        from = loser;
      } else {
        to = loser;
      }
    }
    return best;
  }

  private static Transformed boxCox(
      double[] scaled, double power, double logShift, Cholesky factor) {
    double shift = Elementary.exp(logShift);
    double[] values = new double[scaled.length];
    Arrays.setAll(values, i -> (scaled[i] + shift) / (1 + shift));
    Elementary.log(values, values, 0, values.length);
    double logSlopes = -values.length * Elementary.log(1 + shift);
    for (double log : values) {
      logSlopes += (power - 1) * log;
    }
    if (power != 0) {
      double[] powers = Vectors.scaled(power, values);
      Elementary.exp(powers, powers, 0, powers.length);
      Arrays.setAll(values, i -> (powers[i] - 1) / power);
    }
    return rated(values, logSlopes, factor);
  }

  private static Transformed rated(double[] values, double logSlopes, Cholesky factor) {
    return new Transformed(
        values,
        values.length * Elementary.log(SearchEllipsoid.norm(factor.forward(values))) - logSlopes);
  }
}
