package org.skerry.internal.algorithm.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.skerry.internal.math.Dense;

/**
 * Finds the point z nearest to a target within the half-spaces {@code normal . z <= limit}, by the
 * dual active-set method of Goldfarb and Idnani (1983). Any strictly convex quadratic program takes
 * this form in the coordinates of its Hessian's factor.
 */
public final class GoldfarbIdnaniQp {
  private static final double DEPENDENCE_TOLERANCE = 1e-20;
  private static final double ROUNDING_ERROR = 1e-15;

  private final double[][] normals;
  private final double[] limits;
  private final double[] norms;
  private final double[] point;
  private final double[] multipliers;
  private final List<Integer> active = new ArrayList<>();

  /** The columns of the QR factors of the active constraints' normals. */
  private final List<double[]> q = new ArrayList<>();

  private final List<double[]> r = new ArrayList<>();

  public GoldfarbIdnaniQp(double[] target, double[][] normals, double[] limits) {
    this.normals = normals;
    this.limits = limits;
    this.point = target.clone();
    this.multipliers = new double[limits.length];
    this.norms = Arrays.stream(normals).mapToDouble(a -> Math.sqrt(Dense.dot(a, a))).toArray();
  }

  /** Returns whether the half-spaces have a point in common. */
  public boolean solve() {
    // Rounding can make the active set cycle; the point is then as good as it will get.
    for (int iteration = 0; iteration < 4 * point.length + 20; iteration++) {
      int worst = mostViolated();
      if (worst < 0) {
        break;
      }
      if (!addConstraint(worst)) {
        return false;
      }
    }
    return Vectors.isFinite(point);
  }

  public double[] point() {
    return point;
  }

  public double multiplier(int k) {
    return multipliers[k];
  }

  private int mostViolated() {
    int worst = -1;
    double farthest = ROUNDING_ERROR * Vectors.maxNorm(point);
    for (int k = 0; k < limits.length; k++) {
      if (multipliers[k] == 0 && residual(k) > farthest * norms[k]) {
        worst = k;
        farthest = residual(k) / norms[k];
      }
    }
    return worst;
  }

  private double residual(int k) {
    return Dense.dot(normals[k], point) - limits[k];
  }

  /** Moves until constraint k holds, and drops those whose multipliers reach zero on the way. */
  private boolean addConstraint(int k) {
    while (true) {
      double[] primalStep = normals[k].clone();
      double[] column = orthogonalize(primalStep);
      double[] dualStep = backSubstitute(column);
      double squaredNorm = Dense.dot(primalStep, primalStep);
      boolean independent = squaredNorm > DEPENDENCE_TOLERANCE * norms[k] * norms[k];
      double t = independent ? residual(k) / squaredNorm : Double.POSITIVE_INFINITY;
      int dropped = -1;
      for (int i = 0; i < dualStep.length; i++) {
        if (dualStep[i] > 0 && multipliers[active.get(i)] / dualStep[i] < t) {
          t = multipliers[active.get(i)] / dualStep[i];
          dropped = i;
        }
      }
      if (!Double.isFinite(t)) {
        return false;
      }
      Vectors.axpy(-t, primalStep, point);
      multipliers[k] += t;
      for (int i = 0; i < dualStep.length; i++) {
        multipliers[active.get(i)] -= t * dualStep[i];
      }
      if (dropped < 0) {
        column[dualStep.length] = Math.sqrt(squaredNorm);
        active.add(k);
        q.add(Vectors.scaled(1 / column[dualStep.length], primalStep));
        r.add(column);
        return true;
      }
      dropConstraint(dropped);
    }
  }

  /** Gram-Schmidt, twice for accuracy. Returns the coefficients, with room for one more. */
  private double[] orthogonalize(double[] vector) {
    double[] coefficients = new double[q.size() + 1];
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < q.size(); i++) {
        double coefficient = Dense.dot(q.get(i), vector);
        Vectors.axpy(-coefficient, q.get(i), vector);
        coefficients[i] += coefficient;
      }
    }
    return coefficients;
  }

  private double[] backSubstitute(double[] column) {
    double[] solution = new double[active.size()];
    for (int i = solution.length - 1; i >= 0; i--) {
      double rest = column[i];
      for (int later = i + 1; later < solution.length; later++) {
        rest -= r.get(later)[i] * solution[later];
      }
      solution[i] = rest / r.get(i)[i];
    }
    return solution;
  }

  /** Removes a column of R, and makes it triangular again by Givens rotations. */
  private void dropConstraint(int position) {
    multipliers[active.remove(position)] = 0;
    r.remove(position);
    for (int i = position; i < r.size(); i++) {
      double[] pivot = r.get(i);
      double radius = Math.sqrt(pivot[i] * pivot[i] + pivot[i + 1] * pivot[i + 1]);
      double cos = pivot[i] / radius;
      double sin = pivot[i + 1] / radius;
      for (double[] column : r.subList(i, r.size())) {
        double upper = column[i];
        column[i] = cos * upper + sin * column[i + 1];
        column[i + 1] = cos * column[i + 1] - sin * upper;
      }
      double[] first = q.get(i);
      double[] second = q.get(i + 1);
      for (int j = 0; j < first.length; j++) {
        double upper = first[j];
        first[j] = cos * upper + sin * second[j];
        second[j] = cos * second[j] - sin * upper;
      }
    }
    q.remove(q.size() - 1);
  }
}
