package org.skerry.internal.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.skerry.internal.math.Dense;

/**
 * Consecutive candidates that are finite-difference probes around one origin. A search divides
 * their differences by the steps that it asked for, so a probe that was moved into the region would
 * give it a wrong gradient. Such a probe is shown where it was asked for, as infeasible, with a
 * score that is extrapolated by a linear fit to the whole group.
 *
 * @param origin the index of the origin among the points that it was found in
 * @param from the first probe's index in the generation
 * @param to the index after the last probe
 */
record ProbeGroup(int origin, int from, int to) {
  /** The longest step of a probe, as a share of the width. */
  private static final double MAX_STEP = 3e-4;

  /**
   * Makes the slope zero in directions that the probes hardly span, as across an exact equality.
   */
  private static final double RIDGE = 1e-9;

  /** Keeps the fit clear of subnormal numbers. */
  private static final double MIN_SQUARED_STEP = 1e-200;

  /**
   * Returns the group that begins at a candidate, if one does: it has at least as many steps along
   * single axes as there are continuous coordinates. Steps along two axes may be among them.
   */
  static Optional<ProbeGroup> at(
      int from, List<double[]> candidates, List<double[]> origins, Region region) {
    ProbeGroup best = null;
    int mostOnAxes = Math.max(1, region.continuousCount()) - 1;
    for (int origin = origins.size() - 1; origin >= 0; origin--) {
      int onAxes = 0;
      int to = from;
      for (; to < candidates.size(); to++) {
        int axes = axesOfStep(origins.get(origin), candidates.get(to), region);
        if (axes == 0 || (axes == 2 && to == from)) {
          break;
        }
        onAxes += axes == 1 ? 1 : 0;
      }
      if (onAxes > mostOnAxes) {
        mostOnAxes = onAxes;
        best = new ProbeGroup(origin, from, to);
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Returns along how many axes a probe lies from the origin: 1 or 2, or 0 where it is no probe.
   */
  private static int axesOfStep(double[] origin, double[] point, Region region) {
    int axes = 0;
    for (int j = 0; j < point.length; j++) {
      boolean rounded = region.box.isDiscrete(j);
      if (rounded ? region.snap(j, point[j]) != region.snap(j, origin[j]) : point[j] != origin[j]) {
        if (rounded
            || ++axes > 2
            || Math.abs(point[j] - origin[j]) > MAX_STEP * region.box.width(j)) {
          return 0;
        }
      }
    }
    return axes;
  }

  /**
   * Returns each probe's value and constraints at its target. Every row has those of one point.
   *
   * @param points where the probes were evaluated, which gave {@code rows}
   */
  static List<double[]> extrapolate(
      double[] origin,
      double[] originRow,
      List<double[]> points,
      List<double[]> rows,
      List<double[]> targets,
      Region region) {
    int n = origin.length;
    double[][] gram = new double[n][n];
    double[][] moments = new double[originRow.length][n];
    for (int i = 0; i < points.size(); i++) {
      double[] step = region.step(origin, points.get(i));
      double squaredLength = Dense.dot(step, step);
      if (squaredLength > MIN_SQUARED_STEP
          && Arrays.stream(rows.get(i)).allMatch(Double::isFinite)) {
        for (int j = 0; j < n; j++) {
          for (int l = 0; l < n && step[j] != 0; l++) {
            gram[j][l] += step[j] * step[l] / squaredLength;
          }
        }
        for (int k = 0; k < moments.length; k++) {
          Dense.axpby(1, moments[k], (rows.get(i)[k] - originRow[k]) / squaredLength, step);
        }
      }
    }
    for (int j = 0; j < n; j++) {
      gram[j][j] += RIDGE;
    }
    DecompositionSolver solver =
        new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false), 0, 0).getSolver();
    double[][] gradients = new double[moments.length][];
    Arrays.setAll(gradients, k -> solver.solve(new ArrayRealVector(moments[k])).toArray());
    List<double[]> extrapolated = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      double[] step = region.step(points.get(i), targets.get(i));
      double[] row = rows.get(i).clone();
      Arrays.setAll(row, k -> row[k] + Dense.dot(gradients[k], step));
      extrapolated.add(row);
    }
    return extrapolated;
  }
}
