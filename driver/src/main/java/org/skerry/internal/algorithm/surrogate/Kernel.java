package org.skerry.internal.algorithm.surrogate;

import java.util.Arrays;
import java.util.List;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.math.Dense;
import org.skerry.internal.math.Elementary;

/**
 * The covariance between a point and the training points: a weighted sum of polynomial, Matérn and
 * noise terms (Rasmussen and Williams 2006, chapter 4). The weights say how near to a quadratic and
 * how smooth the function is. Each categorical variable in which two points differ lowers their
 * correlation by one factor, so choices have no order.
 */
final class Kernel {
  private static final int LINEAR = 0;
  private static final int QUADRATIC = 1;

  /** The squares of the variables themselves, which fit a separable quadratic from few points. */
  private static final int SQUARES = 2;

  private static final int MATERN_52 = 3;
  private static final int MATERN_32 = 4;
  private static final int MATERN_12 = 5;
  private static final int NOISE = 6;

  /** Noise that grows as the remainder of a quadratic does, so that far points count less. */
  private static final int REMAINDER = 7;

  private static final double[] FIRST_WEIGHTS = {1, 0.3, 0.3, 0.3, 0.01, 1e-3, 1e-3, 1e-3};
  private static final double[] MIN_WEIGHTS = {1e-3, 1e-4, 1e-4, 1e-11, 1e-11, 1e-12, 1e-13, 1e-13};

  /** No rough term falls below this share of the largest, so that it can soon come back. */
  private static final double MIN_ROUGH_SHARE = 1e-6;

  private static final double MAX_WEIGHT_CHANGE = 100;
  private static final double JITTER = 1e-12;

  /** The inverse of the Matérn terms' length scale. */
  private static final double RATE = 1.5;

  /** The weight of a round bowl. A larger one would hide the flat directions from the Hessian. */
  private static final double BOWL = 0.003;

  /** Nearer than this to a training point, the rough terms have no derivatives. */
  private static final double KINK_DISTANCE = 1e-6;

  /** The correlation falls by e to this power where all choices differ. */
  private static final double CHOICE_DECAY = 0.7;

  private final UnitCube cube;
  private final int n;
  private final int count;
  private final double[][] points;
  private final List<double[]> positions;
  private final double[][] axes;
  private final double[][] columns;
  private final double[][] squareColumns;
  private final double[] squaredNorms;
  private final double[] correlations;
  private final double[] weights;
  private double[][] metricGradient = new double[0][];

  // The parts of the covariances with the point last given to measure().
  private final double[] dots;
  private final double[] squareDots;
  private final double[] distances;
  private final double[] decays;
  private final double[] likeness;

  /**
   * Takes whitened points, of which the typical one has length 1.
   *
   * @param axes for each variable, the whitened direction along which it grows
   * @param weights the terms' weights, which {@link #learn} writes to
   */
  Kernel(
      UnitCube cube,
      double[][] points,
      List<double[]> positions,
      double[][] axes,
      double[] weights) {
    this.cube = cube;
    this.n = cube.ordered();
    this.count = points.length;
    this.points = points;
    this.positions = positions;
    this.axes = axes;
    this.weights = weights;
    int length = Cholesky.padded(count);
    columns = new double[n][length];
    squareColumns = new double[n][length];
    squaredNorms = new double[length];
    for (int i = 0; i < count; i++) {
      double[] squares = squares(points[i]);
      for (int j = 0; j < n; j++) {
        columns[j][i] = points[i][j];
        squareColumns[j][i] = squares[j];
      }
      squaredNorms[i] = Dense.dot(points[i], points[i]);
    }
    correlations = new double[cube.dimension() - n + 1];
    Arrays.setAll(
        correlations,
        h -> Elementary.exp(-CHOICE_DECAY * h / Math.max(1, correlations.length - 1)));
    dots = new double[length];
    squareDots = new double[length];
    distances = new double[length];
    decays = new double[length];
    likeness = Vectors.filled(length, 1);
  }

  static double[] firstWeights() {
    return FIRST_WEIGHTS.clone();
  }

  /** Returns the upper triangle of the training points' covariance, with more jitter if asked. */
  double[][] matrix(double jitterFactor) {
    double[][] matrix = new double[count][];
    for (int i = 0; i < count; i++) {
      matrix[i] = covariances(points[i], positions.get(i), i - i % Dense.BLOCK);
      matrix[i][i] +=
          jitterFactor * JITTER * matrix[i][i] + weights[NOISE] + weights[REMAINDER] * remainder(i);
    }
    return matrix;
  }

  /** Returns a point's covariances with the training points from an index on. */
  double[] covariances(double[] z, double[] position, int from) {
    measure(z, position, from);
    double bowl = BOWL * Dense.dot(z, z);
    double linear = weights[LINEAR];
    double quadratic = weights[QUADRATIC];
    double squares = weights[SQUARES];
    double second = weights[MATERN_52] / 3;
    double first = weights[MATERN_52] + weights[MATERN_32];
    double zeroth = first + weights[MATERN_12];
    double[] row = new double[dots.length];
    // Short loops, since the JIT vectorizes no long one.
    for (int i = from; i < row.length; i++) {
      row[i] = decays[i] * (zeroth + distances[i] * (first + distances[i] * second));
    }
    for (int i = from; i < row.length; i++) {
      row[i] += dots[i] * (linear + quadratic * dots[i]) + 1;
    }
    for (int i = from; i < row.length; i++) {
      row[i] = (row[i] + bowl * squaredNorms[i] + squares * squareDots[i]) * likeness[i];
    }
    return row;
  }

  /** Returns the gradient of Σ coefficients[i] · covariance i, for each row of coefficients. */
  double[][] gradients(double[] z, double[] position, double[][] coefficients) {
    measure(z, position, 0);
    double[][] gradients = new double[coefficients.length][n];
    double[] scaled = new double[dots.length];
    double[] towardPoints = new double[count];
    for (int k = 0; k < gradients.length; k++) {
      double alongZ = 0;
      for (int i = 0; i < count; i++) {
        double slope = radialSlope(i);
        scaled[i] = coefficients[k][i] * likeness[i];
        towardPoints[i] = scaled[i] * (weights[LINEAR] + 2 * weights[QUADRATIC] * dots[i] - slope);
        alongZ += scaled[i] * (slope + 2 * BOWL * squaredNorms[i]);
      }
      double[] gradient = Vectors.scaled(alongZ, z);
      Dense.combine(1, gradient, 0, n, towardPoints, points, count);
      double[] alongAxes = new double[n];
      for (int j = 0; j < n; j++) {
        alongAxes[j] =
            2 * weights[SQUARES] * Dense.dot(scaled, squareColumns[j]) * Dense.dot(axes[j], z);
      }
      Dense.combine(1, gradient, 0, n, alongAxes, axes, n);
      gradients[k] = gradient;
    }
    return gradients;
  }

  /**
   * Returns the Hessian of Σ coefficients[i] · covariance i, less that of the terms with a kink.
   */
  double[][] hessian(double[] z, double[] position, double[] coefficients) {
    measure(z, position, 0);
    int terms = 2 * count + n;
    double[][] vectors = new double[terms][];
    double[] factors = new double[terms];
    double[] scaled = new double[dots.length];
    double identity = 0;
    for (int i = 0; i < count; i++) {
      scaled[i] = coefficients[i] * likeness[i];
      double s = distances[i];
      double bend = weights[MATERN_52] / 3 + (s > KINK_DISTANCE ? weights[MATERN_32] / s : 0);
      vectors[i] = points[i];
      factors[i] = 2 * weights[QUADRATIC] * scaled[i];
      vectors[count + i] = Vectors.difference(z, points[i]);
      factors[count + i] = scaled[i] * decays[i] * bend * RATE * RATE * RATE * RATE;
      identity += scaled[i] * (smoothSlope(i) + 2 * BOWL * squaredNorms[i]);
    }
    for (int j = 0; j < n; j++) {
      vectors[2 * count + j] = axes[j];
      factors[2 * count + j] = 2 * weights[SQUARES] * Dense.dot(scaled, squareColumns[j]);
    }
    double[][] hessian = outerProducts(vectors, factors, n);
    for (int j = 0; j < n; j++) {
      hessian[j][j] += identity;
    }
    return hessian;
  }

  /** Returns Σ factors[k] · vectors[k] vectors[k]ᵀ. */
  static double[][] outerProducts(double[][] vectors, double[] factors, int n) {
    double[][] sum = new double[n][n];
    double[] scaled = new double[factors.length];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < scaled.length; k++) {
        scaled[k] = factors[k] * vectors[k][j];
      }
      Dense.combine(
          0, sum[j], 0, Math.min(n, Cholesky.padded(j + 1)), scaled, vectors, scaled.length);
      for (int k = 0; k < j; k++) {
        sum[k][j] = sum[j][k];
      }
    }
    return sum;
  }

  /**
   * Moves the weights toward the greatest likelihood by a fixed-point step (after MacKay 1992): a
   * term grows by the ratio of what it explains to what it is expected to. Returns the gain in log
   * likelihood that the gradient promises.
   *
   * @param inverse the inverse of {@link #matrix}
   * @param outputs each output's coefficients, over its estimated standard deviation
   */
  double learn(double[][] inverse, double[][] outputs) {
    double[] explained = new double[weights.length];
    double[] expected = new double[weights.length];
    double[] ofOutputs = new double[outputs.length];
    double[] products = new double[dots.length];
    double[] radialSums = new double[count];
    double[][] pulls = new double[count][];
    for (int i = 0; i < count; i++) {
      measure(points[i], positions.get(i), i - i % Dense.BLOCK);
      for (int k = 0; k < outputs.length; k++) {
        ofOutputs[k] = outputs[k][i] / outputs.length;
      }
      Dense.combine(0, products, i, count, ofOutputs, outputs, outputs.length);
      addRow(i, products, explained);
      addRow(i, inverse[i], expected);
      pulls[i] = pull(i, Vectors.difference(products, inverse[i]), radialSums);
    }
    metricGradient = new double[n][n];
    for (int j = 0; j < n; j++) {
      Dense.combine(0, metricGradient[j], 0, n, columns[j], pulls, count);
      for (int k = 0; k <= j; k++) {
        metricGradient[j][k] = (metricGradient[j][k] + metricGradient[k][j]) * n / count;
        metricGradient[k][j] = metricGradient[j][k];
      }
    }
    return reweigh(explained, expected);
  }

  /** Returns the log likelihood's gradient by the metric, as of the last {@link #learn}. */
  double[][] metricGradient() {
    return metricGradient;
  }

  /**
   * The gradient by the metric is Xᵀ P X for the points X and a symmetric P. Returns row i of P's
   * upper half times X, from that row of the likelihood's gradient by the covariances.
   */
  private double[] pull(int i, double[] byCovariance, double[] radialSums) {
    double[] row = new double[count];
    for (int k = i; k < count; k++) {
      double entry = byCovariance[k] * likeness[k];
      double radial = k == i ? 0 : entry * radialSlope(k);
      radialSums[i] += radial;
      radialSums[k] += radial;
      row[k] = 2 * entry * weights[QUADRATIC] * dots[k] - radial;
    }
    row[i] = (row[i] + radialSums[i]) / 2;
    double[] pull = new double[n];
    Dense.combine(0, pull, 0, n, row, points, count);
    return pull;
  }

  private double reweigh(double[] explained, double[] expected) {
    double gain = 0;
    double largest = 0;
    for (int t = 0; t < weights.length; t++) {
      if (explained[t] > 0 && expected[t] > 0) {
        double ratio = explained[t] / expected[t];
        ratio = Math.max(1 / MAX_WEIGHT_CHANGE, Math.min(MAX_WEIGHT_CHANGE, ratio));
        gain += weights[t] * (explained[t] - expected[t]) * Elementary.log(ratio) / 2;
        weights[t] *= ratio;
      }
      largest = Math.max(largest, weights[t]);
    }
    double roughest = Arrays.stream(weights, MATERN_52, REMAINDER).max().orElseThrow() / largest;
    for (int t = 0; t < weights.length; t++) {
      double least = Math.max(MIN_WEIGHTS[t], MIN_ROUGH_SHARE * roughest);
      weights[t] = Math.max(least, weights[t] / largest);
    }
    return gain;
  }

  /** Adds the products of a symmetric matrix with each term, over row i and column i from i on. */
  private void addRow(int i, double[] row, double[] sums) {
    double linear = 0;
    double quadratic = 0;
    double squares = 0;
    double zeroth = 0;
    double first = 0;
    double second = 0;
    for (int k = i; k < count; k++) {
      double entry = (k == i ? 1 : 2) * row[k] * likeness[k];
      linear += entry * dots[k];
      quadratic += entry * dots[k] * dots[k];
      squares += entry * squareDots[k];
      entry *= decays[k];
      zeroth += entry;
      first += entry * distances[k];
      second += entry * distances[k] * distances[k];
    }
    sums[LINEAR] += linear;
    sums[QUADRATIC] += quadratic;
    sums[SQUARES] += squares;
    sums[MATERN_12] += zeroth;
    sums[MATERN_32] += zeroth + first;
    sums[MATERN_52] += zeroth + first + second / 3;
    sums[NOISE] += row[i];
    sums[REMAINDER] += row[i] * remainder(i);
  }

  private double remainder(int i) {
    return squaredNorms[i] * squaredNorms[i] * squaredNorms[i];
  }

  /** Returns the Matérn terms' derivative by the distance, over the distance. */
  private double radialSlope(int i) {
    double kink = distances[i] > KINK_DISTANCE ? weights[MATERN_12] / distances[i] : 0;
    return smoothSlope(i) - RATE * RATE * decays[i] * kink;
  }

  private double smoothSlope(int i) {
    return -RATE
        * RATE
        * decays[i]
        * (weights[MATERN_52] * (1 + distances[i]) / 3 + weights[MATERN_32]);
  }

  private double[] squares(double[] z) {
    double[] squares = new double[n];
    for (int j = 0; j < n; j++) {
      double along = Dense.dot(axes[j], z);
      squares[j] = along * along;
    }
    return squares;
  }

  private void measure(double[] z, double[] position, int from) {
    int to = dots.length;
    Dense.combine(0, dots, from, to, z, columns, n);
    Dense.combine(0, squareDots, from, to, squares(z), squareColumns, n);
    double squaredNorm = Dense.dot(z, z);
    for (int i = from; i < to; i++) {
      distances[i] = RATE * Math.sqrt(Math.abs(squaredNorm + squaredNorms[i] - 2 * dots[i]));
    }
    for (int i = from; i < to; i++) {
      decays[i] = -distances[i];
    }
    Elementary.exp(decays, decays, from, to);
    if (n < position.length) {
      for (int i = from; i < count; i++) {
        likeness[i] = correlations[cube.mismatches(position, positions.get(i))];
      }
    }
  }
}
