package org.skerry.internal.algorithm.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.algorithm.surrogate.Neighbourhood.ModelNeighbour;
import org.skerry.internal.math.Dense;

/**
 * A model of the objective and of each constraint near an ellipsoid's centre. All outputs share one
 * {@link Kernel} and one factorization. Predictions keep the objective's order and the constraints'
 * signs, but not their scales. It holds only while the ellipsoid stays as it is.
 */
final class GaussianProcess {
  private static final int MAX_POINTS = 500;
  private static final int SPARE_POINTS = 20;
  private static final double POINTS_PER_TERM = 2.4;
  private static final int MAX_FITS = 3;

  /** The kernel's weights are good enough once a step promises less log likelihood for a point. */
  private static final double MIN_GAIN = 0.15;

  /** Aims within an equality's tolerance, not at its edge. */
  private static final double TOLERANCE_SHARE = 0.8;

  private final TrainingSet trainingSet;
  private final SearchEllipsoid metric;
  private final Neighbourhood neighbourhood;
  private final double scale;
  private final Kernel kernel;

  /** The objective's coefficients, and then each constraint's. */
  private final double[][] coefficients;

  private final double[] tolerances;
  private final double[] constraintScales;
  private final double[] nearErrors;
  private double error = 1;
  private final double[][] metricGradient;

  /** Fits to a neighbourhood that is not empty, and writes better kernel weights for next time. */
  GaussianProcess(
      TrainingSet trainingSet,
      SearchEllipsoid metric,
      Neighbourhood neighbourhood,
      double[] kernelWeights) {
    this.trainingSet = trainingSet;
    this.metric = metric;
    this.neighbourhood = neighbourhood;
    List<ModelNeighbour> fitted = neighbourhood.fitted;
    double median =
        median(
            fitted.stream().mapToDouble(near -> SearchEllipsoid.norm(near.whitened())).toArray());
    scale = 1 / (median > 0 ? median : 1);
    double[][] axes = new double[trainingSet.cube.ordered()][];
    Arrays.setAll(axes, j -> Vectors.scaled(1 / metric.extent(j), metric.row(j)));
    double[][] points =
        fitted.stream()
            .map(near -> Vectors.scaled(scale, near.whitened()))
            .toArray(double[][]::new);
    List<double[]> positions = fitted.stream().map(near -> near.known().position()).toList();
    coefficients = new double[1 + trainingSet.context.traits().constraints()][];
    tolerances = new double[coefficients.length];
    constraintScales = new double[coefficients.length];
    nearErrors = new double[coefficients.length];
    Kernel learner = new Kernel(trainingSet.cube, points, positions, axes, kernelWeights);
    double[] used = kernelWeights.clone();
    for (int fit = 1; fit(learner) > MIN_GAIN * points.length && fit < MAX_FITS; fit++) {
      used = kernelWeights.clone();
    }
    kernel = new Kernel(trainingSet.cube, points, positions, axes, used);
    metricGradient = learner.metricGradient();
  }

  /** Returns how many points a model takes: a few times as many as a quadratic has terms. */
  static int capacity(int dimension) {
    return (int)
        Math.min(
            MAX_POINTS, SPARE_POINTS + POINTS_PER_TERM * (dimension + 1) * (dimension + 2) / 2);
  }

  /** Returns the objective's typical leave-one-out error, as a share of its typical deviation. */
  double error() {
    return error;
  }

  /** Returns an output's typical leave-one-out error near the centre. */
  double nearError(int output) {
    return nearErrors[output];
  }

  /** Returns how far from zero an equality's output may be. */
  double tolerance(int output) {
    return tolerances[output];
  }

  /** Returns the objective and then each constraint, after a whitened step from the centre. */
  double[] outputs(double[] whitened, double[] position) {
    double[] covariances = kernel.covariances(Vectors.scaled(scale, whitened), position, 0);
    double[] outputs = new double[coefficients.length];
    Arrays.setAll(outputs, k -> Dense.dot(coefficients[k], covariances));
    return outputs;
  }

  double[][] gradients(double[] whitened) {
    double[][] gradients =
        kernel.gradients(Vectors.scaled(scale, whitened), metric.centre(), coefficients);
    Arrays.setAll(gradients, k -> Vectors.scaled(scale, gradients[k]));
    return gradients;
  }

  /** Returns the Hessian of the outputs' sum under these multipliers. */
  double[][] hessian(double[] whitened, double[] multipliers) {
    double[] sum = new double[coefficients[0].length];
    Dense.combine(
        0,
        sum,
        0,
        sum.length,
        Vectors.scaled(scale * scale, multipliers),
        coefficients,
        multipliers.length);
    return kernel.hessian(Vectors.scaled(scale, whitened), metric.centre(), sum);
  }

  /** Returns how the log likelihood grows with the metric, for each point and variable. */
  double[][] metricGradient() {
    return metricGradient;
  }

  int size() {
    return neighbourhood.fitted.size();
  }

  boolean avoids(double[] position) {
    return neighbourhood.avoids(metric.whiten(position), position);
  }

  /** Returns the positions, best predicted first, and last those that are likely to fail. */
  List<double[]> sorted(List<double[]> positions) {
    int inequalities = trainingSet.context.traits().inequalities();
    double[] values = new double[positions.size()];
    double[] violations = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double[] whitened = metric.whiten(positions.get(i));
      double[] outputs = outputs(whitened, positions.get(i));
      values[i] = outputs[0];
      for (int k = 1; k < outputs.length; k++) {
        double excess =
            Math.max(0, k <= inequalities ? outputs[k] : Math.abs(outputs[k]) - tolerances[k]);
        violations[i] += excess == 0 ? 0 : constraintScales[k] * StrictMath.sinh(excess);
      }
      if (!Double.isFinite(values[i] + violations[i])
          || neighbourhood.avoids(whitened, positions.get(i))) {
        values[i] = Double.NaN;
        violations[i] = Double.POSITIVE_INFINITY;
      }
    }
    return IntStream.of(trainingSet.ranking().order(values, violations, values.length))
        .mapToObj(positions::get)
        .toList();
  }

  /** Fits every output, improves the kernel's weights, and returns what that should gain. */
  private double fit(Kernel learner) {
    Cholesky factor = factorize(learner);
    List<ModelNeighbour> fitted = neighbourhood.fitted;
    double[] objective =
        OutputTransform.objective(
            fitted.stream().mapToDouble(near -> near.known().value()).toArray(), factor);
    List<double[]> standardized = new ArrayList<>();
    for (int k = 0; k < coefficients.length; k++) {
      double[] half = factor.forward(k == 0 ? objective : constraint(k, factor));
      coefficients[k] = factor.backward(half);
      double deviation = SearchEllipsoid.norm(half) / Math.sqrt(half.length);
      if (deviation > 0) {
        standardized.add(Vectors.scaled(1 / deviation, coefficients[k]));
      }
    }
    double[][] inverse = factor.inverse();

    for (int k = 0; k < coefficients.length; k++) {
      nearErrors[k] =
          medianError(k, Math.min(objective.length, trainingSet.cube.ordered() + 2), inverse);
    }
    double deviation = median(Arrays.stream(objective).map(Math::abs).toArray());
    error = deviation > 0 ? Math.min(1, medianError(0, objective.length, inverse) / deviation) : 1;
    return learner.learn(inverse, standardized.toArray(double[][]::new));
  }

  /** Returns the nearest points' median leave-one-out error (Rasmussen and Williams 2006, 5.12). */
  private double medianError(int output, int count, double[][] inverse) {
    return median(
        IntStream.range(0, count)
            .mapToDouble(i -> Math.abs(coefficients[output][i] / inverse[i][i]))
            .toArray());
  }

  private double[] constraint(int output, Cholesky factor) {
    double[] values =
        neighbourhood.fitted.stream()
            .mapToDouble(near -> near.known().constraints()[output - 1])
            .toArray();
    double unit = OutputTransform.constraintScale(values, factor);
    constraintScales[output] = unit;
    tolerances[output] =
        OutputTransform.asinh(TOLERANCE_SHARE * trainingSet.context.traits().tolerance() / unit);
    return Arrays.stream(values).map(value -> OutputTransform.asinh(value / unit)).toArray();
  }

  private static Cholesky factorize(Kernel learner) {
    for (double jitter = 1; Double.isFinite(jitter); jitter *= 100) {
      Optional<Cholesky> factor = Cholesky.of(learner.matrix(jitter));
      if (factor.isPresent()) {
        return factor.get();
      }
    }
    throw new IllegalStateException("a covariance has no Cholesky factor under any jitter");
  }

  private static double median(double[] numbers) {
    Arrays.sort(numbers);
    return numbers[numbers.length / 2];
  }
}
