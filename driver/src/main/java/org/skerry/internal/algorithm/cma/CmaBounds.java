package org.skerry.internal.algorithm.cma;

import java.util.Arrays;
import org.skerry.internal.algorithm.cma.CmaEs.CmaSteps;
import org.skerry.internal.algorithm.es.MirrorBoundTransform;
import org.skerry.internal.math.Dense;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.EvaluatedGeneration;

/**
 * The bound handling of {@link CmaEs}: it keeps the mean between the mirrors of a {@link
 * MirrorBoundTransform}, limits the step sizes, and penalizes candidates far beyond a mirror.
 */
final class CmaBounds {
  /** As a share of the width. Longer steps would only be mirrored back and forth. */
  private static final double MAX_SIGMA = 1.0 / 3;

  /** Keeps a step size and its products clear of subnormal numbers. */
  private static final double MIN_SIGMA = 1e-290;

  /** A step of this share of the mean is lost in rounding. */
  private static final double RESOLUTION = 0x1p-53;

  /** As a share of the mean. It is below the resolution, so that it adds no rounding noise. */
  private static final double MIN_RELATIVE_SIGMA = RESOLUTION / 16;

  /** Limits each coordinate of an injected y: far above any clipped step, far below overflow. */
  private static final double MAX_STEP = 1e50;

  /** The penalty applies while some step size is above this share of the width. */
  private static final double PENALTY_MIN_SIGMA = 0.01;

  /** With more variables all candidates overshoot about alike, and the penalty wastes time. */
  private static final int PENALTY_MAX_DIMENSION = 100;

  /** An overshoot of this share of the width costs as much as going from first rank to last. */
  private static final double FULL_OVERSHOOT = 0.05;

  final MirrorBoundTransform transform;
  private final Box box;
  private final double minDiscreteSigma;

  CmaBounds(Box box, double minDiscreteSigma) {
    this.box = box;
    this.minDiscreteSigma = minDiscreteSigma;
    transform = new MirrorBoundTransform(box);
  }

  /** Returns the step sizes that are these shares of the widths. */
  double[] initialSigma(double[] mean, double[] shares) {
    double[] sigma = new double[mean.length];
    Arrays.setAll(sigma, j -> Math.max(minSigma(j, mean[j]), shares[j] * transform.width(j)));
    return sigma;
  }

  /** Returns the average step size as a share of the width. */
  double relativeSigma(double[] sigma) {
    double sum = 0;
    for (int j = 0; j < sigma.length; j++) {
      sum += Math.abs(sigma[j]) / transform.width(j);
    }
    return sum / sigma.length;
  }

  /** Returns a positive step size of coordinate j, held within its limits. */
  double limit(int j, double mean, double sigma) {
    double max = MAX_SIGMA * transform.width(j);
    double min = minSigma(j, mean);
    return sigma < min ? min : sigma < max ? sigma : max;
  }

  private double minSigma(int j, double mean) {
    return box.isDiscrete(j)
        ? minDiscreteSigma / transform.unit(j)
        : MIN_RELATIVE_SIGMA * Math.abs(mean) + MIN_SIGMA;
  }

  /**
   * Returns whether there are continuous coordinates, and the step size of each is lost in rounding
   * or below this share of its mean or its width, whichever is less.
   */
  boolean isSigmaBelow(double tolerance, double[] mean, double[] sigma) {
    boolean anyContinuous = false;
    for (int j = 0; j < mean.length; j++) {
      if (!box.isDiscrete(j)) {
        double size = Math.abs(mean[j]);
        double limit = Math.max(RESOLUTION * size, tolerance * Math.min(size, transform.width(j)));
        if (Math.abs(sigma[j]) > limit + 2 * MIN_SIGMA) {
          return false;
        }
        anyContinuous = true;
      }
    }
    return anyContinuous;
  }

  /**
   * Reflects each coordinate of the mean that has crossed a mirror, and negates its step size. That
   * changes neither the distribution in the box nor what the paths and C have learnt.
   */
  void repairMean(double[] mean, double[] sigma) {
    for (int j = 0; j < mean.length; j++) {
      double m = mean[j];
      if (box.isDiscrete(j)) {
        // Beyond the first or last value, steps from the mean would not reach the other values.
        double half = 0.5 / transform.unit(j);
        mean[j] =
            Math.max(transform.lowMirror(j) + half, Math.min(transform.highMirror(j) - half, m));
      } else if (!transform.isInterior(j, m)) {
        double low = transform.lowMirror(j);
        double high = transform.highMirror(j);
        if (m < low || m > high) {
          mean[j] = m < low ? Math.min(high, 2 * low - m) : Math.max(low, 2 * high - m);
          sigma[j] = -sigma[j];
        }
      }
    }
  }

  /** Returns y = (x - m) / σ for a point x in the box, scaled down where it could overflow. */
  double[] stepTo(double[] point, double[] mean, double[] sigma) {
    double[] y = new double[mean.length];
    double largest = MAX_STEP;
    for (int j = 0; j < y.length; j++) {
      y[j] = (transform.toPosition(j, point[j]) - mean[j]) / sigma[j];
      largest = Math.max(largest, Math.abs(y[j]));
    }
    Dense.axpby(MAX_STEP / largest, y, 0, y);
    return y;
  }

  /**
   * Returns the order with each sampled candidate moved down by how far it lies beyond a mirror.
   *
   * <p>To long steps, an optimum near a bound and its mirror image look like one valley, and a
   * large population would converge on the bound between the two. The penalty is measured in ranks
   * and in widths of the box, so it ignores the objective's scale and fades as the steps shrink.
   */
  int[] penalize(
      EvaluatedGeneration evaluated,
      int[] order,
      int injectedCount,
      CmaSteps y,
      double[] mean,
      double[] sigma) {
    double[] work = new double[mean.length];
    int size = order.length;
    double[] penalties = new double[size];
    double sum = 0;
    for (int k = injectedCount; k < size; k++) {
      y.write(k, work);
      penalties[k] = squaredOvershoot(mean, sigma, work) / (FULL_OVERSHOOT * FULL_OVERSHOOT);
      sum += penalties[k];
    }
    // Where most candidates overshoot, the penalty is scaled down so that the objective counts.
    double ranksPerPenalty = size / Math.max(1, sum / size);
    double[] penalizedRanks = new double[size];
    for (int rank = 0; rank < size; rank++) {
      int k = order[rank];
      penalizedRanks[k] = evaluated.failed(k) ? Double.NaN : rank + ranksPerPenalty * penalties[k];
    }
    return Ranking.ascending(penalizedRanks);
  }

  /** Returns whether {@link #penalize} applies at these step sizes. */
  boolean penalizes(double[] sigma) {
    if (sigma.length > PENALTY_MAX_DIMENSION) {
      return false;
    }
    for (int j = 0; j < sigma.length; j++) {
      if (Math.abs(sigma[j]) > PENALTY_MIN_SIGMA * transform.width(j) && !box.isDiscrete(j)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the square of how far m + σ y lies beyond the mirrors, in widths of the box. */
  private double squaredOvershoot(double[] mean, double[] sigma, double[] y) {
    double sum = 0;
    for (int j = 0; j < y.length; j++) {
      double x = mean[j] + sigma[j] * y[j];
      if (!transform.isInterior(j, x) && !box.isDiscrete(j)) {
        double beyond = Math.max(transform.lowMirror(j) - x, x - transform.highMirror(j));
        double overshoot = Math.max(0, beyond) / transform.width(j);
        sum += overshoot * overshoot;
      }
    }
    return sum;
  }
}
