package org.skerry.internal.algorithm.surrogate;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.skerry.internal.math.Dense;
import org.skerry.internal.math.Elementary;

/**
 * Reshapes an ellipsoid by what a model has found, so that a narrow valley is round to the next
 * model. The Hessian does that in a few rounds where the function is near to a quadratic. The
 * likelihood's gradient also works on ridges and kinks.
 */
final class MetricLearning {
  /** The range of an eigenvalue's logarithm that counts, about the median. */
  private static final double MIN_LOG = -3;

  private static final double MAX_LOG = 5;

  /** The points in a round, for each variable, from which on it learns at the full rate. */
  private static final double FULL_PACE = 0.4;

  private static final double MAX_HESSIAN_ERROR = 0.5;

  private MetricLearning() {}

  /** Moves the shape at the same volume, the more so the more points a round brings. */
  static void reshape(
      SearchEllipsoid ellipsoid,
      GaussianProcess model,
      double[] whitened,
      int points,
      double rate) {
    int n = whitened.length;
    if (n < 2) {
      return;
    }
    double pace = rate * Math.min(1, points / (FULL_PACE * n));
    // With fewer points than a metric has entries, much of what the model finds is chance.
    double support = Math.min(1, model.size() / (0.5 * n * n));
    double error = model.error();
    double[][] change = new double[n][n];
    addMapped(
        change,
        pace * Math.max(0, 1 - error / MAX_HESSIAN_ERROR),
        model.hessian(whitened, new double[] {1}),
        MetricLearning::centredLogs);
    for (int j = 0; j < n; j++) {
      Dense.axpby(1, change[j], pace * support * (1 - error), model.metricGradient()[j]);
    }
    double[][] covariance = new double[n][n];
    if (addMapped(covariance, 1, change, MetricLearning::variances)) {
      ellipsoid.reshape(covariance, 1);
    }
  }

  private static double[] centredLogs(double[] eigenvalues) {
    double floor = 1e-12 * SearchEllipsoid.norm(eigenvalues);
    return clipped(
        Arrays.stream(eigenvalues)
            .map(value -> Elementary.log(Math.max(floor, Math.abs(value))))
            .toArray());
  }

  private static double[] variances(double[] eigenvalues) {
    double[] logs = clipped(eigenvalues);
    double mean = Arrays.stream(logs).reduce(0, Double::sum) / logs.length;
    return Arrays.stream(logs).map(log -> Elementary.exp(mean - log)).toArray();
  }

  private static double[] clipped(double[] logs) {
    double median = Arrays.stream(logs).sorted().toArray()[logs.length / 2];
    return Arrays.stream(logs)
        .map(log -> Math.max(MIN_LOG, Math.min(MAX_LOG, log - median)))
        .toArray();
  }

  /** Adds a multiple of a symmetric matrix with its eigenvalues mapped, and says if it could. */
  private static boolean addMapped(
      double[][] sum, double factor, double[][] symmetric, UnaryOperator<double[]> map) {
    int n = sum.length;
    DMatrixRMaj matrix = new DMatrixRMaj(symmetric);
    var eigen = DecompositionFactory_DDRM.eig(n, true, true);
    double size = SearchEllipsoid.norm(matrix.data);
    if (factor == 0 || !(size > 0 && Double.isFinite(size)) || !eigen.decompose(matrix)) {
      return false;
    }
    double[] values = IntStream.range(0, n).mapToDouble(j -> eigen.getEigenvalue(j).real).toArray();
    double[][] vectors =
        IntStream.range(0, n).mapToObj(j -> eigen.getEigenVector(j).data).toArray(double[][]::new);
    double[][] mapped = Kernel.outerProducts(vectors, map.apply(values), n);
    for (int j = 0; j < n; j++) {
      Dense.axpby(1, sum[j], factor, mapped[j]);
    }
    return true;
  }
}
