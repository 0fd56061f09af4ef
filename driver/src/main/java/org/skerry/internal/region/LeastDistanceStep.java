package org.skerry.internal.region;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.skerry.internal.math.Dense;
import org.skerry.internal.model.Ranking;

/**
 * Finds the shortest step z within bounds for which {@code normal . z <= limit} holds for some unit
 * normals, by a projected Newton method on the dual. Unlike in a general quadratic program, the
 * bounds cost no rows, and half-spaces with no common point give a least-squares compromise.
 */
final class LeastDistanceStep {
  /** Keeps the dual bounded where the half-spaces depend on or contradict each other. */
  private static final double REGULARIZATION = 1e-11;

  /** As a share of the largest miss at z = 0. */
  private static final double ACCURACY = 1e-9;

  private static final int MAX_ITERATIONS = 100;
  private static final int MAX_HALVINGS = 60;

  private final List<double[]> normals;
  private final double[] limits;
  private final double[] lower;
  private final double[] upper;
  private double[] multipliers;

  LeastDistanceStep(List<double[]> normals, double[] limits, double[] lower, double[] upper) {
    this.normals = normals;
    this.limits = limits;
    this.lower = lower;
    this.upper = upper;
    this.multipliers = new double[limits.length];
  }

  double[] solve() {
    double enough = -ACCURACY * Arrays.stream(limits).min().orElse(0);
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double[] z = step(multipliers);
      double[] slopes = new double[limits.length];
      Arrays.setAll(slopes, k -> residual(k, z) - REGULARIZATION * multipliers[k]);
      // A vertex needs no more half-spaces than there are coordinates, so only so many enter at
      // once.
      int[] active =
          IntStream.concat(
                  IntStream.range(0, limits.length).filter(k -> multipliers[k] > 0),
                  IntStream.of(
                          Ranking.ascending(Arrays.stream(slopes).map(slope -> -slope).toArray()))
                      .filter(k -> multipliers[k] == 0 && slopes[k] > enough)
                      .limit(lower.length))
              .toArray();
      if (Arrays.stream(active).allMatch(k -> Math.abs(slopes[k]) <= enough)
          || !ascend(active, newtonDirection(active, slopes, z))) {
        break;
      }
    }
    return step(multipliers);
  }

  private double residual(int k, double[] z) {
    return Dense.dot(normals.get(k), z) - limits[k];
  }

  /** Returns the z that minimizes the Lagrangian. */
  private double[] step(double[] lambda) {
    double[] z = new double[lower.length];
    for (int k = 0; k < lambda.length; k++) {
      if (lambda[k] > 0) {
        Dense.axpby(1, z, -lambda[k], normals.get(k));
      }
    }
    Arrays.setAll(z, j -> Math.max(lower[j], Math.min(upper[j], z[j])));
    return z;
  }

  private double dual(double[] lambda) {
    double[] z = step(lambda);
    double value = Dense.dot(z, z) / 2;
    for (int k = 0; k < lambda.length; k++) {
      value += lambda[k] > 0 ? lambda[k] * (residual(k, z) - REGULARIZATION * lambda[k] / 2) : 0;
    }
    return value;
  }

  private double[] newtonDirection(int[] active, double[] slopes, double[] z) {
    double[][] gram = new double[active.length][active.length];
    for (int a = 0; a < active.length; a++) {
      double[] normal = normals.get(active[a]).clone();
      Arrays.setAll(normal, j -> isHeld(j, z[j]) ? 0 : normal[j]);
      for (int b = 0; b <= a; b++) {
        gram[a][b] = Dense.dot(normal, normals.get(active[b]));
        gram[b][a] = gram[a][b];
      }
      // The second term outweighs the rounding errors of the factorization.
      gram[a][a] += REGULARIZATION + Math.ulp(1.0) * active.length * active.length;
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false), 0, 0)
        .getSolver()
        .solve(new ArrayRealVector(Arrays.stream(active).mapToDouble(k -> slopes[k]).toArray()))
        .toArray();
  }

  /** Returns whether the multipliers press coordinate j against a bound. */
  private boolean isHeld(int j, double z) {
    if (z > lower[j] && z < upper[j]) {
      return false;
    }
    double free = 0;
    for (int k = 0; k < multipliers.length; k++) {
      free -= multipliers[k] * normals.get(k)[j];
    }
    return free < lower[j] || free > upper[j];
  }

  /** Halves the move until the dual rises, and stops once where the first multiplier reaches 0. */
  private boolean ascend(int[] active, double[] direction) {
    double[] toZero = new double[active.length];
    Arrays.setAll(
        toZero,
        a -> direction[a] < 0 ? -multipliers[active[a]] / direction[a] : Double.POSITIVE_INFINITY);
    double first = Arrays.stream(toZero).filter(length -> length > 0).min().orElse(1);
    double before = dual(multipliers);
    double length = 1;
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
      double[] trial = multipliers.clone();
      for (int a = 0; a < active.length; a++) {
        trial[active[a]] = length >= toZero[a] ? 0 : trial[active[a]] + length * direction[a];
      }
      if (dual(trial) > before) {
        multipliers = trial;
        return true;
      }
      length = length > first ? Math.max(first, length / 2) : length / 2;
    }
    return false;
  }
}
