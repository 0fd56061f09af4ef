package org.skerry.internal.algorithm.local;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.skerry.internal.math.Dense;

/**
 * A measured Hessian, made positive definite by taking its eigenvalues' absolute values (Nocedal
 * and Wright 2006, section 3.4). Its inverse is the sum of v vᵀ / curvature over the directions v.
 */
@SuppressWarnings("ArrayRecordComponent")
record ModifiedHessian(double[][] directions, double[] curvatures) {
  /** The least eigenvalue, as a fraction of the largest. */
  private static final double MIN_EIGENVALUE = 1e-10;

  private static final double MIN_SHIFT = MIN_EIGENVALUE / 100;
  private static final int BISECTIONS = 12;

  /**
   * Decomposes the part of a Hessian that belongs to some coordinates.
   *
   * @param scales a typical curvature of each coordinate, which makes the result free of units
   */
  static Optional<ModifiedHessian> of(double[][] hessian, int[] coordinates, double[] scales) {
    int n = coordinates.length;
    double[] units =
        Arrays.stream(coordinates).mapToDouble(j -> 1 / Math.sqrt(scales[j])).toArray();
    double[][] scaled = new double[n][n];
    double norm = 0;
    for (int i = 0; i < n; i++) {
      for (int k = 0; k <= i; k++) {
        scaled[i][k] = hessian[coordinates[i]][coordinates[k]] * units[i] * units[k];
        scaled[k][i] = scaled[i][k];
        norm = Math.max(norm, Math.abs(scaled[i][k]));
      }
    }
    if (norm == 0 || !Double.isFinite(norm)) {
      return Optional.empty();
    }
    EigenDecompositionSymmetric eigen;
    try {
      // EJML's falls back on Math.sin and Math.cos, whose bits depend on the machine.
      eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(scaled, false));
    } catch (MathRuntimeException notConverged) {
      return Optional.empty();
    }
    double[][] directions = new double[n][hessian.length];
    double[] curvatures = new double[n];
    for (int i = 0; i < n; i++) {
      curvatures[i] = Math.max(MIN_EIGENVALUE * norm, Math.abs(eigen.getEigenvalue(i)));
      double[] vector = eigen.getEigenvector(i).toArray();
      for (int k = 0; k < n; k++) {
        directions[i][coordinates[k]] = vector[k] * units[k];
      }
    }
    return Optional.of(new ModifiedHessian(directions, curvatures));
  }

  /**
   * Returns a step for each multiple of the Newton step's length. The shorter ones minimize the
   * quadratic model in a trust region (Nocedal and Wright 2006, section 4.3), so they bend towards
   * steepest descent. The Newton step itself is cut to the box's width in the same way.
   */
  double[][] trustRegionSteps(double[] gradient, double[] multiples) {
    double[] slopes = new double[curvatures.length];
    Arrays.setAll(slopes, i -> Dense.dot(directions[i], gradient));
    double full = length(slopes, 0) / Math.max(1, Vectors.maxNorm(step(slopes, 0)));
    double[][] steps = new double[multiples.length][];
    for (int t = 0; t < steps.length; t++) {
      double shift = shiftFor(slopes, Math.min(1, multiples[t]) * full);
      steps[t] = Vectors.scaled(Math.max(1, multiples[t]), step(slopes, shift));
    }
    return steps;
  }

  /** Returns what to add to every curvature for a step of about this length. */
  private double shiftFor(double[] slopes, double length) {
    if (length(slopes, 0) <= length) {
      return 0;
    }
    double low = MIN_SHIFT * Vectors.maxNorm(curvatures);
    double high = Math.sqrt(Dense.dot(slopes, slopes)) / length;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(low * high);
      if (length(slopes, middle) > length) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double length(double[] slopes, double shift) {
    double sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      double component = slopes[i] / (curvatures[i] + shift);
      sum += component * component;
    }
    return Math.sqrt(sum);
  }

  private double[] step(double[] slopes, double shift) {
    double[] step = new double[directions[0].length];
    for (int i = 0; i < slopes.length; i++) {
      Vectors.axpy(-slopes[i] / (curvatures[i] + shift), directions[i], step);
    }
    return step;
  }
}
