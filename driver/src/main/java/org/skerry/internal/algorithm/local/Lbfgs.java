package org.skerry.internal.algorithm.local;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.skerry.internal.math.Dense;
import org.skerry.internal.model.Box;
import org.skerry.internal.storage.State;

/**
 * L-BFGS (Liu and Nocedal 1989) on the coordinates that are not held at a bound, with steps
 * projected onto the box. The initial inverse Hessian is a measured diagonal where that proves
 * steady, so the variables' units do not matter. Symbols follow Nocedal and Wright 2006, section
 * 7.2.
 */
final class Lbfgs implements StepRule {
  private static final int MIN_PAIRS = 10;
  private static final int PAIRS_PER_VARIABLE = 5;

  /** A small problem can afford so many pairs that it does as well as with a full matrix. */
  private static final int MAX_HISTORY_ENTRIES = 30_000;

  /** The weight of the latest measured curvature in the running mean of each coordinate's. */
  private static final double CURVATURE_RATE = 0.2;

  /** The most that a pair may disagree with the newest one: see {@link #remember}. */
  private static final double MAX_ASYMMETRY = 0.5;

  /** A pair comes from a steeper place if its y is this many times as long as the gradient. */
  private static final double STEEPER = 10;

  /** The part of the curvatures' variance that a useful diagonal may leave. */
  private static final double MAX_REMAINING_VARIANCE = 0.25;

  private final Box box;

  /** The latest steps s and the changes y of the gradient over them, newest first. */
  private double[][] s = new double[0][];

  private double[][] y = new double[0][];
  private double[] lastX = new double[0];
  private double[] lastGradient = new double[0];

  /** The diagonal of the initial inverse Hessian, before it is scaled by gamma. */
  private double[] h0 = new double[0];

  /** Whether {@link #h0} is in use. If not, all coordinates count alike, in widths of the box. */
  private boolean usesDiagonal;

  Lbfgs(Box box) {
    this.box = box;
  }

  static int historySize(int dimension) {
    return Math.max(
        MIN_PAIRS, Math.min(PAIRS_PER_VARIABLE * dimension, MAX_HISTORY_ENTRIES / dimension));
  }

  @Override
  public void reset() {
    s = new double[0][];
    y = new double[0][];
    lastX = new double[0];
    lastGradient = new double[0];
    h0 = new double[0];
    usesDiagonal = false;
  }

  @Override
  public SearchDirection direction(EvaluatedPoint current, FiniteDifferences derivatives) {
    double[] x = current.point();
    double[] gradient = derivatives.gradient();
    updateDiagonal(derivatives, lastX.length == 0);
    if (lastX.length > 0 && !Arrays.equals(x, lastX)) {
      remember(Vectors.step(box, lastX, x), Vectors.difference(gradient, lastGradient));
    }
    lastX = x;
    lastGradient = gradient;
    double[] mask = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      mask[j] = isBlocked(x, j, -gradient[j]) ? 0 : 1;
    }
    double[] p = twoLoopRecursion(gradient, mask);
    for (int j = 0; j < x.length; j++) {
      p[j] = isBlocked(x, j, p[j]) ? 0 : p[j];
    }
    p = Vectors.scaled(1 / Math.max(1, Vectors.maxNorm(p)), p);
    return new SearchDirection(p, Dense.dot(p, gradient));
  }

  /**
   * Adds a pair, and drops the oldest ones while they come from a steeper place with another
   * curvature. Pairs from one Hessian have s₁·y₂ = s₂·y₁, which tells them from those.
   */
  private void remember(double[] step, double[] change) {
    double sy = Dense.dot(step, change);
    double steep = STEEPER * STEEPER * Dense.dot(lastGradient, lastGradient);
    int kept = Math.min(historySize(step.length) - 1, s.length);
    while (kept > 0 && sy > 0 && Dense.dot(y[kept - 1], y[kept - 1]) >= steep) {
      double asymmetry = Dense.dot(s[kept - 1], change) - Dense.dot(step, y[kept - 1]);
      double size = Math.sqrt(sy) * Math.sqrt(Dense.dot(s[kept - 1], y[kept - 1]));
      if (Math.abs(asymmetry) <= MAX_ASYMMETRY * size) {
        break;
      }
      kept--;
    }
    s = prepend(step, s, kept);
    y = prepend(change, y, kept);
  }

  /**
   * The diagonal is there to undo the variables' units. Curvatures that only reflect the place,
   * such as a steep wall, would mislead. So the first ones count only if the function looks convex,
   * and later ones only if the earlier ones foretold them.
   */
  private void updateDiagonal(FiniteDifferences derivatives, boolean first) {
    if (first) {
      h0 = new double[box.dimension()];
      usesDiagonal = derivatives.isConvexAlongAxes();
    } else if (derivatives.hasNewCurvatures()) {
      usesDiagonal = foretells(derivatives);
    }
    boolean forgets = !usesDiagonal && derivatives.hasNewCurvatures();
    for (int j = 0; j < h0.length; j++) {
      double curvature = derivatives.safeCurvature(j);
      if (curvature > 0 && (forgets || h0[j] == 0)) {
        h0[j] = 1 / curvature;
      } else if (curvature > 0 && usesDiagonal) {
        h0[j] = 1 / ((1 - CURVATURE_RATE) / h0[j] + CURVATURE_RATE * curvature);
      }
    }
  }

  /**
   * Returns whether dividing by the old curvatures narrows the new ones, on a logarithmic scale.
   */
  private boolean foretells(FiniteDifferences derivatives) {
    int count = 0;
    double sum = 0;
    double scaledSum = 0;
    double excess = 0;
    for (int j = 0; j < h0.length; j++) {
      double curvature = derivatives.safeCurvature(j);
      if (curvature > 0 && h0[j] > 0) {
        double exponent = Math.getExponent(curvature);
        double scaled = Math.getExponent(curvature * h0[j]);
        count++;
        sum += exponent;
        scaledSum += scaled;
        excess += scaled * scaled - MAX_REMAINING_VARIANCE * exponent * exponent;
      }
    }
    return excess * count <= scaledSum * scaledSum - MAX_REMAINING_VARIANCE * sum * sum;
  }

  /**
   * Returns -H gradient, on the coordinates whose mask is 1 (Nocedal and Wright 2006, algorithm
   * 7.4). It skips the pairs that fail the curvature condition s·y > 0.
   */
  private double[] twoLoopRecursion(double[] gradient, double[] mask) {
    double[] diagonal = h0.clone();
    for (int j = 0; !usesDiagonal && j < diagonal.length; j++) {
      diagonal[j] = Math.signum(h0[j]);
    }
    double[] q = product(Vectors.scaled(-1, gradient), mask);
    double[][] freeY = new double[s.length][];
    double[] rho = new double[s.length];
    double[] alpha = new double[s.length];
    boolean allFree = Dense.dot(mask, mask) == mask.length;
    double gamma = 0;
    for (int i = 0; i < s.length; i++) {
      freeY[i] = allFree ? y[i] : product(y[i], mask);
      double sy = Dense.dot(s[i], freeY[i]);
      if (sy > 0) {
        rho[i] = 1 / sy;
        alpha[i] = rho[i] * Dense.dot(s[i], q);
        Vectors.axpy(-alpha[i], freeY[i], q);
        if (gamma == 0) {
          gamma = sy / Dense.dot(freeY[i], product(freeY[i], diagonal));
        }
      }
    }
    double[] r = product(q, diagonal);
    // Without a pair, it takes the slope that the measured curvatures would give.
    r = Vectors.scaled(gamma > 0 ? gamma : Dense.dot(q, product(q, h0)) / Dense.dot(q, r), r);
    for (int i = s.length - 1; i >= 0; i--) {
      double beta = rho[i] * Dense.dot(freeY[i], r);
      Vectors.axpy(alpha[i] - beta, s[i], r);
    }
    return product(r, mask);
  }

  @Override
  public double[][] newtonSteps(
      EvaluatedPoint current, FiniteDifferences derivatives, double[] lengths) {
    if (!derivatives.hasHessians()) {
      return new double[0][];
    }
    double[] gradient = derivatives.gradient();
    double[] scales = new double[gradient.length];
    Arrays.setAll(scales, derivatives::safeCurvature);
    int[] moving =
        IntStream.range(0, scales.length)
            .filter(j -> scales[j] > 0 && !isBlocked(current.point(), j, -gradient[j]))
            .toArray();
    return ModifiedHessian.of(derivatives.hessian(), moving, scales)
        .map(hessian -> hessian.trustRegionSteps(gradient, lengths))
        .orElse(new double[0][]);
  }

  private boolean isBlocked(double[] x, int j, double direction) {
    return x[j] == box.snap(j, direction > 0 ? box.upper()[j] : box.lower()[j]);
  }

  private static double[][] prepend(double[] newest, double[][] older, int kept) {
    double[][] all = new double[kept + 1][];
    all[0] = newest;
    System.arraycopy(older, 0, all, 1, kept);
    return all;
  }

  private static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int j = 0; j < a.length; j++) {
      product[j] = a[j] * b[j];
    }
    return product;
  }

  /** Rejects every infeasible point: this method does not use the constraints' gradients. */
  @Override
  public double merit(EvaluatedPoint point) {
    return point.individual().violation() > 0 ? Double.MAX_VALUE : point.value();
  }

  @Override
  public boolean doubtsCurvatures() {
    return !usesDiagonal;
  }

  @Override
  public boolean allowsLongerStep() {
    return true;
  }

  @Override
  public void persist(State state) {
    s = state.of("moves", s);
    y = state.of("changes", y);
    lastX = state.of("lastPoint", lastX);
    lastGradient = state.of("lastGradient", lastGradient);
    usesDiagonal = state.of("usesDiagonal", usesDiagonal);
    h0 = state.of("compliance", h0);
  }
}
