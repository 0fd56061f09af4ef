package org.skerry.internal.algorithm.surrogate;

import java.util.Arrays;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.math.Dense;
import org.skerry.internal.math.Elementary;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * A centre and a linear map from whitened steps to steps of the ordered variables. It is a normal
 * distribution, a trust region and a model's metric.
 */
final class SearchEllipsoid implements Persistent {
  /** No axis gets shorter than this, so that whitening stays finite. */
  private static final double MIN_EXTENT = 1e-17;

  private static final double MIN_AXIS_RATIO = 1e-9;

  private final int n;
  private final double maxExtent;
  private double[] centre;

  /** The rows of the map, which is lower triangular. */
  private double[][] rows;

  private double[][] columns = new double[0][];
  private double[][] inverseColumns = new double[0][];

  /** Makes a ball around a position. No variable's extent will grow past {@code maxExtent}. */
  SearchEllipsoid(int n, double[] centre, double radius, double maxExtent) {
    this.n = n;
    this.maxExtent = maxExtent;
    this.centre = centre;
    rows = new double[n][n];
    for (int j = 0; j < n; j++) {
      rows[j][j] = radius;
    }
    derive();
  }

  SearchEllipsoid copy() {
    SearchEllipsoid copy = new SearchEllipsoid(n, centre, 1, maxExtent);
    copy.rows = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    copy.derive();
    return copy;
  }

  double[] centre() {
    return centre;
  }

  void moveTo(double[] position) {
    centre = position;
  }

  /** Returns how variable j changes with a whitened step. */
  double[] row(int j) {
    return rows[j];
  }

  /** Returns how far a whitened step of length 1 reaches along a variable. */
  double extent(int j) {
    return Math.sqrt(Dense.dot(rows[j], rows[j]));
  }

  /** Returns the geometric mean of the axes' lengths. */
  double meanAxis() {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += Elementary.log(rows[j][j]);
    }
    return Elementary.exp(sum / Math.max(1, n));
  }

  double[] whiten(double[] position) {
    double[] step = new double[n];
    for (int j = 0; j < n; j++) {
      step[j] = position[j] - centre[j];
    }
    return Arrays.copyOf(product(inverseColumns, step), n);
  }

  double distance(double[] position) {
    return norm(whiten(position));
  }

  /** Returns the position after a whitened step, which may be outside the cube. */
  double[] at(double[] whitened) {
    double[] step = product(columns, whitened);
    double[] position = centre.clone();
    for (int j = 0; j < n; j++) {
      position[j] += step[j];
    }
    return position;
  }

  static double norm(double[] vector) {
    return Math.sqrt(Dense.dot(vector, vector));
  }

  /** Takes the shape of a covariance of whitened steps, which is overwritten, times a factor. */
  void reshape(double[][] covariance, double factor) {
    Cholesky.of(covariance)
        .ifPresent(
            root -> {
              double[][] right = new double[n][n];
              for (int i = 0; i < n; i++) {
                for (int j = 0; j <= i; j++) {
                  right[i][j] = root.entry(i, j);
                }
              }
              for (int i = 0; i < n; i++) {
                double[] row = new double[n];
                Dense.combine(0, row, 0, i + 1, rows[i], right, i + 1);
                rows[i] = row;
              }
            });
    scale(factor);
  }

  void scale(double factor) {
    for (int j = 0; j < n; j++) {
      rows[j] = Vectors.scaled(Math.min(factor, maxExtent / extent(j)), rows[j]);
      rows[j][j] = Math.max(rows[j][j], MIN_EXTENT + MIN_AXIS_RATIO * extent(j));
    }
    derive();
  }

  private double[] product(double[][] matrixColumns, double[] vector) {
    double[] result = new double[Cholesky.padded(n)];
    Dense.combine(0, result, 0, result.length, vector, matrixColumns, n);
    return result;
  }

  private void derive() {
    columns = new double[n][Cholesky.padded(n)];
    inverseColumns = new double[n][Cholesky.padded(n)];
    double[][] inverse = new double[n][n];
    for (int i = 0; i < n; i++) {
      Dense.combine(0, inverse[i], 0, i, rows[i], inverse, i);
      inverse[i][i] = -1;
      for (int j = 0; j <= i; j++) {
        inverse[i][j] /= -rows[i][i];
        columns[j][i] = rows[i][j];
        inverseColumns[j][i] = inverse[i][j];
      }
    }
  }

  @Override
  public void persist(State state) {
    centre = state.of("centre", centre);
    rows = state.of("rows", rows);
    if (state.restoring()) {
      derive();
    }
  }
}
