package org.skerry.internal.algorithm.local;

import org.skerry.internal.algorithm.local.Stencil.DifferenceScheme;
import org.skerry.internal.model.Box;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Derivatives by finite differences, with each coordinate measured in widths of the box.
 *
 * <p>Central differences also give each coordinate's curvature. That sets its next spacing (after
 * Gill, Murray, Saunders and Wright 1983), so the bounds and units need not suit the function.
 */
final class FiniteDifferences implements Persistent {
  /** The second difference to aim for, as a fraction of the value: well above rounding error. */
  private static final double TARGET_DIFFERENCE = 1e-10;

  private static final double ROUNDING_ERROR = 1e-14;
  private static final double MAX_SPACING = 1e-5;
  private static final double INITIAL_SPACING = 1e-5;
  private static final double MIN_SPACING = 1e-10;
  private static final double MAX_SPACING_CHANGE = 1e3;
  private static final double FORWARD_FACTOR = 3e-3;

  private final Box box;
  private final int[] free;
  private final int constraints;
  private double[] spacings = new double[0];
  private double[] curvatures = new double[0];
  private double[][] gradients = new double[0][];

  /** These two describe the last estimate and are not saved, so use them at once. */
  private double[][][] hessians = new double[0][][];

  private boolean newCurvatures;

  FiniteDifferences(SearchContext context, int[] free) {
    this.box = context.box();
    this.free = free;
    this.constraints = context.traits().constraints();
  }

  /** Returns whether there is a coordinate to differentiate by. */
  boolean begin(double[] point) {
    spacings = new double[point.length];
    curvatures = new double[point.length];
    gradients = new double[0][];
    for (int j : free) {
      spacings[j] = INITIAL_SPACING * (point[j] == 0 ? 1 : magnitude(point, j));
    }
    return free.length > 0;
  }

  double[] gradient() {
    return gradients[0];
  }

  double[] constraintGradient(int k) {
    return gradients[k + 1];
  }

  /** Returns whether the last estimate measured the curvatures. */
  boolean hasNewCurvatures() {
    return newCurvatures;
  }

  boolean isConvexAlongAxes() {
    for (int j : free) {
      if (curvatures[j] < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether Newton steps along the axes would together gain less than this. */
  boolean isStationary(double negligibleGain) {
    double gain = 0;
    for (int j : free) {
      gain += gradient()[j] == 0 ? 0 : gradient()[j] / safeCurvature(j) * gradient()[j];
    }
    return gain < negligibleGain;
  }

  boolean hasHessians() {
    return hessians.length > 0;
  }

  double[][] hessian() {
    return hessians[0];
  }

  double[][] constraintHessian(int k) {
    return hessians[k + 1];
  }

  /** Returns the measured curvature, raised where a Newton step would pass half the box's width. */
  double safeCurvature(int j) {
    return Math.max(Math.abs(curvatures[j]), 2 * Math.abs(gradient()[j]));
  }

  Stencil stencil(double[] point, DifferenceScheme scheme) {
    boolean central = scheme != DifferenceScheme.FORWARD;
    int perAxis = central ? 2 : 1;
    int[] coordinates = new int[perAxis * free.length];
    double[] positions = new double[coordinates.length];
    for (int i = 0; i < free.length; i++) {
      int j = free[i];
      double share =
          Math.max(spacings[j] * (central ? 1 : FORWARD_FACTOR), MIN_SPACING * magnitude(point, j));
      double spacing =
          Math.max(box.isDiscrete(j) ? 1 : share * box.width(j), 2 * Math.ulp(point[j]));
      double step = point[j] + spacing <= box.upper()[j] ? spacing : -spacing;
      coordinates[perAxis * i] = j;
      positions[perAxis * i] = box.snap(j, point[j] + step);
      if (central) {
        coordinates[2 * i + 1] = j;
        double opposite = point[j] - step;
        positions[2 * i + 1] =
            box.snap(j, opposite) == opposite ? opposite : box.snap(j, point[j] + 2 * step);
      }
    }
    return new Stencil(new AxisProbes(point, coordinates, positions), scheme);
  }

  /**
   * Takes the scores of a stencil, which start at {@code offset}. The derivative is zero along a
   * coordinate whose probes fail.
   */
  void estimate(EvaluatedPoint centre, Stencil stencil, EvaluatedGeneration evaluated, int offset) {
    boolean central = stencil.scheme() != DifferenceScheme.FORWARD;
    newCurvatures = central;
    int n = box.dimension();
    hessians = new double[stencil.scheme() == DifferenceScheme.HESSIAN ? constraints + 1 : 0][][];
    gradients = new double[constraints + 1][];
    for (int row = 0; row <= constraints; row++) {
      double[] gradient = new double[n];
      gradients[row] = gradient;
      if (hasHessians()) {
        hessians[row] = mixedDerivatives(centre, stencil.axes(), evaluated, offset, row);
      }
      for (int i = 0; i < free.length; i++) {
        int j = free[i];
        int first = central ? 2 * i : i;
        double a = move(stencil.axes(), first);
        double slopeA = difference(centre, evaluated, offset + first, row) / a;
        gradient[j] = Double.isFinite(slopeA) ? slopeA : 0;
        if (!central) {
          continue;
        }
        double b = move(stencil.axes(), first + 1);
        double slopeB = difference(centre, evaluated, offset + first + 1, row) / b;
        double curvature = 2 * (slopeA - slopeB) / (a - b);
        if (Double.isFinite(curvature)) {
          gradient[j] = slopeA - curvature * a / 2;
          if (row == 0) {
            adaptSpacing(j, Math.abs(a), curvature, Math.abs(centre.value()));
          }
        } else if (!Double.isFinite(slopeA) && Double.isFinite(slopeB)) {
          gradient[j] = slopeB;
        }
        if (hasHessians()) {
          hessians[row][j][j] = curvature;
        }
      }
    }
  }

  /** Returns a Hessian without its diagonal. An entry whose probes fail is not finite. */
  private double[][] mixedDerivatives(
      EvaluatedPoint centre, AxisProbes axes, EvaluatedGeneration evaluated, int offset, int row) {
    double[][] hessian = new double[box.dimension()][box.dimension()];
    int pair = offset + axes.size();
    for (int i = 1; i < free.length; i++) {
      for (int k = 0; k < i; k++) {
        double interaction =
            difference(centre, evaluated, pair++, row)
                - difference(centre, evaluated, offset + 2 * i, row)
                - difference(centre, evaluated, offset + 2 * k, row);
        hessian[free[i]][free[k]] = interaction / (move(axes, 2 * i) * move(axes, 2 * k));
        hessian[free[k]][free[i]] = hessian[free[i]][free[k]];
      }
    }
    return hessian;
  }

  private double move(AxisProbes axes, int index) {
    int j = axes.coordinates()[index];
    return (axes.positions()[index] - axes.origin()[j]) / box.width(j);
  }

  private void adaptSpacing(int j, double spacing, double curvature, double absValue) {
    double secondDifference = Math.abs(curvature) * spacing * spacing;
    boolean aboveRounding = secondDifference > ROUNDING_ERROR * absValue;
    curvatures[j] = aboveRounding ? curvature : 0;
    double change =
        aboveRounding
            ? Math.sqrt(TARGET_DIFFERENCE * absValue / secondDifference)
            : MAX_SPACING_CHANGE;
    spacings[j] = Math.min(MAX_SPACING, spacing * Math.max(1 / MAX_SPACING_CHANGE, change));
  }

  private static double difference(
      EvaluatedPoint centre, EvaluatedGeneration evaluated, int index, int row) {
    return row == 0
        ? evaluated.value(index) - centre.value()
        : evaluated.constraint(index, row - 1) - centre.constraints()[row - 1];
  }

  private double magnitude(double[] point, int j) {
    return Math.min(1, Math.abs(point[j]) / box.width(j));
  }

  @Override
  public void persist(State state) {
    spacings = state.of("spacings", spacings);
    curvatures = state.of("curvatures", curvatures);
    gradients = state.of("gradients", gradients);
  }
}
