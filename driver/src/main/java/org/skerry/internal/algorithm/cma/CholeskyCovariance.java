package org.skerry.internal.algorithm.cma;

import java.util.Arrays;
import org.skerry.internal.math.Dense;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * The linear algebra of full CMA-ES: a covariance matrix C, and its Cholesky factor A as of the
 * last {@link #factorize}. A samples the same distribution as the eigenvectors do, at a small part
 * of the cost (compare Krause, Arbonès and Igel 2016).
 *
 * <p>C and Aᵀ are stored as upper triangles, in rows padded to a multiple of {@link Dense#BLOCK}.
 */
final class CholeskyCovariance implements Persistent {
  /** A coordinate's variance given the earlier ones is only rounding error below this. */
  private static final double MIN_PIVOT = 1e-15;

  /** So many columns are multiplied together, skipping the rows that are zero in all of them. */
  private static final int PANEL = 4 * Dense.BLOCK;

  /** So many outer products are added together, since each row of C reads their vectors again. */
  private static final int BATCH = 64;

  final int paddedLength;
  private final int n;
  private final double[] work;
  private double[][] matrix;
  private double[][] factor;

  CholeskyCovariance(int n) {
    this.n = n;
    paddedLength = blockStart(n + Dense.BLOCK - 1);
    work = new double[n];
    matrix = identity();
    factor = identity();
  }

  /** Writes A z to {@code out}, which has the padded length, and returns it. */
  double[] multiplyByFactor(double[] z, double[] out) {
    Arrays.fill(out, 0);
    for (int from = 0; from < paddedLength; from += PANEL) {
      int to = Math.min(paddedLength, from + PANEL);
      Dense.combine(1, out, from, to, z, factor, Math.min(n, to));
    }
    return out;
  }

  /** Replaces y by A⁻¹ y. */
  void solveWithFactor(double[] y) {
    for (int i = 0; i < n; i++) {
      double z = y[i] / factor[i][i];
      Dense.axpby(1, y, -z, factor[i]);
      y[i] = z;
    }
  }

  /** Sets C to decay C + Σ rates[k] vectors[k] vectors[k]ᵀ. The vectors have the padded length. */
  void addOuterProducts(double decay, double[] rates, double[][] vectors) {
    for (int from = 0; from < rates.length; from += BATCH) {
      int to = Math.min(rates.length, from + BATCH);
      addBatch(
          from == 0 ? decay : 1,
          Arrays.copyOfRange(rates, from, to),
          Arrays.copyOfRange(vectors, from, to));
    }
  }

  private void addBatch(double decay, double[] rates, double[][] vectors) {
    double[] column = new double[rates.length];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < column.length; k++) {
        column[k] = rates[k] * vectors[k][i];
      }
      Dense.combine(decay, matrix[i], blockStart(i), paddedLength, column, vectors, column.length);
    }
  }

  /** Makes C a correlation matrix, and rescales σ and p_c so that the search is unchanged. */
  void moveDiagonalInto(double[] sigma, double[] pC) {
    double[] inverses = new double[n];
    for (int i = 0; i < n; i++) {
      double deviation = Math.sqrt(Math.max(MIN_PIVOT, matrix[i][i]));
      inverses[i] = 1 / deviation;
      sigma[i] *= deviation;
      pC[i] *= inverses[i];
    }
    for (int i = 0; i < n; i++) {
      double[] row = matrix[i];
      double inverse = inverses[i];
      for (int j = blockStart(i); j < n; j++) {
        row[j] *= inverse * inverses[j];
      }
    }
  }

  /**
   * Computes A. Returns false where C was not positive definite beyond rounding, and had to be
   * repaired: by adding to its diagonal, or as a last resort by resetting it.
   */
  boolean factorize() {
    boolean definite = tryFactorize();
    for (double ridge = MIN_PIVOT; !definite && !tryFactorizeWith(ridge); ridge *= 10) {
      if (ridge > 1) {
        matrix = identity();
      }
    }
    return definite;
  }

  private boolean tryFactorize() {
    for (int i = 0; i < n; i++) {
      double[] row = factor[i];
      int from = blockStart(i);
      for (int k = 0; k < i; k++) {
        work[k] = -factor[k][i];
      }
      System.arraycopy(matrix[i], from, row, from, paddedLength - from);
      Dense.combine(1, row, from, paddedLength, work, factor, i);
      if (!(row[i] >= MIN_PIVOT)) {
        return false;
      }
      double inverse = 1 / Math.sqrt(row[i]);
      for (int j = from; j < n; j++) {
        row[j] = j < i ? 0 : row[j] * inverse;
      }
    }
    return true;
  }

  private boolean tryFactorizeWith(double ridge) {
    for (int i = 0; i < n; i++) {
      matrix[i][i] += ridge;
    }
    return tryFactorize();
  }

  private double[][] identity() {
    double[][] rows = new double[n][paddedLength];
    for (int i = 0; i < n; i++) {
      rows[i][i] = 1;
    }
    return rows;
  }

  private static int blockStart(int column) {
    return column - column % Dense.BLOCK;
  }

  @Override
  public void persist(State state) {
    matrix = state.of("matrix", matrix);
    factor = state.of("factor", factor);
  }
}
