package org.skerry.internal.algorithm.surrogate;

import java.util.Optional;
import org.skerry.internal.math.Dense;

/**
 * The factor L of a positive definite matrix L Lᵀ. It is built on {@link Dense}'s vector kernels,
 * since most of a round's time goes here.
 */
final class Cholesky {
  /** Row i holds the i entries left of the diagonal. */
  private final double[][] lower;

  private final double[] diagonal;

  private Cholesky(int size) {
    lower = new double[size][];
    diagonal = new double[size];
  }

  /** Reads and overwrites the upper triangle. Empty where the matrix is not positive definite. */
  static Optional<Cholesky> of(double[][] matrix) {
    Cholesky factor = new Cholesky(matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      double[] left = new double[i];
      for (int k = 0; k < i; k++) {
        left[k] = matrix[k][i];
      }
      Dense.combine(-1, row, i - i % Dense.BLOCK, row.length, left, matrix, i);
      if (!(-row[i] > 0 && Double.isFinite(row[i]))) {
        return Optional.empty();
      }
      factor.lower[i] = left;
      factor.diagonal[i] = Math.sqrt(-row[i]);
      double scale = -1 / factor.diagonal[i];
      for (int j = i; j < row.length; j++) {
        row[j] *= scale;
      }
    }
    return Optional.of(factor);
  }

  /** Rounds a length up to one that the vector kernels run through with no scalar rest. */
  static int padded(int length) {
    return (length + Dense.BLOCK - 1) / Dense.BLOCK * Dense.BLOCK;
  }

  double entry(int i, int j) {
    return j < i ? lower[i][j] : j == i ? diagonal[i] : 0;
  }

  /** Returns L⁻¹ b. */
  double[] forward(double[] b) {
    double[] x = new double[diagonal.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = (b[i] - Dense.dot(lower[i], x)) / diagonal[i];
    }
    return x;
  }

  /** Returns L⁻ᵀ b. */
  double[] backward(double[] b) {
    double[] x = b.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      double solved = x[i] / diagonal[i];
      double[] row = lower[i];
      for (int k = 0; k < i; k++) {
        x[k] -= solved * row[k];
      }
      x[i] = solved;
    }
    return x;
  }

  /** Returns the inverse of L Lᵀ, from its last row up. */
  double[][] inverse() {
    int size = diagonal.length;
    double[][] inverse = new double[size][padded(size)];
    double[][] done = new double[size][];
    double[] weights = new double[size];
    for (int i = size - 1; i >= 0; i--) {
      int count = size - 1 - i;
      for (int k = 0; k < count; k++) {
        weights[k] = -lower[size - 1 - k][i] / diagonal[i];
      }
      double[] row = inverse[i];
      Dense.combine(0, row, i - i % Dense.BLOCK, row.length, weights, done, count);
      row[i] = 1 / (diagonal[i] * diagonal[i]);
      for (int k = 0; k < count; k++) {
        row[i] += weights[k] * row[size - 1 - k];
        done[k][i] = row[size - 1 - k];
      }
      done[count] = row;
    }
    return inverse;
  }
}
