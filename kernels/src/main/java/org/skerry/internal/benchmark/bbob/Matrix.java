package org.skerry.internal.benchmark.bbob;

import java.util.Arrays;

/** An immutable square matrix. */
final class Matrix {
  private final double[][] rows;

  private Matrix(double[][] rows) {
    this.rows = rows;
  }

  /** Applies modified Gram-Schmidt to the columns, which follow each other in {@code entries}. */
  static Matrix orthonormalized(double[] entries, int size) {
    double[][] columns = new double[size][];
    double[][] rows = new double[size][size];
    for (int c = 0; c < size; c++) {
      double[] column = Arrays.copyOfRange(entries, c * size, (c + 1) * size);
      for (int earlier = 0; earlier < c; earlier++) {
        addMultiple(-dot(column, columns[earlier]), columns[earlier], column);
      }
      double length = Math.sqrt(dot(column, column));
      for (int i = 0; i < size; i++) {
        column[i] /= length;
        rows[i][c] = column[i];
      }
      columns[c] = column;
    }
    return new Matrix(rows);
  }

  Matrix scaleRows(double[] factors) {
    double[][] scaled = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      addMultiple(factors[i], rows[i], scaled[i]);
    }
    return new Matrix(scaled);
  }

  Matrix times(Matrix right) {
    double[][] product = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < rows.length; k++) {
        addMultiple(rows[i][k], right.rows[k], product[i]);
      }
    }
    return new Matrix(product);
  }

  void apply(double[] vector, double[] out) {
    for (int i = 0; i < rows.length; i++) {
      out[i] = dot(rows[i], vector);
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  private static void addMultiple(double factor, double[] source, double[] target) {
    for (int j = 0; j < source.length; j++) {
      target[j] += factor * source[j];
    }
  }
}
