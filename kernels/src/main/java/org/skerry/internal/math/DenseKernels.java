package org.skerry.internal.math;

/** The inner loops of {@link Dense}. */
public interface DenseKernels {
  /** The partial sums ("virtual lanes") of a dot product, the same for any vector width. */
  int DOT_LANES = 16;

  /** Returns the dot product of the first {@code length} elements, a multiple of the lanes. */
  double dot(double[] a, double[] b, int length);

  /** See {@link Dense#combine}. */
  void combine(
      double keep, double[] out, int from, int to, double[] weights, double[][] rows, int count);

  /** The dense kernels in plain Java. */
  final class ScalarDense implements DenseKernels {
    /** The JIT vectorizes a loop along a row, which pays only for more columns than this. */
    private static final int SHORT_RANGE = 16;

    @Override
    public double dot(double[] a, double[] b, int length) {
      return (quarter(a, b, 0, length) + quarter(a, b, 1, length))
          + (quarter(a, b, 2, length) + quarter(a, b, 3, length));
    }

    /** Sums the four virtual lanes that hold every fourth element from {@code first} on. */
    private static double quarter(double[] a, double[] b, int first, int length) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int j = first; j < length; j += DOT_LANES) {
        sum0 = Math.fma(a[j], b[j], sum0);
        sum1 = Math.fma(a[j + 4], b[j + 4], sum1);
        sum2 = Math.fma(a[j + 8], b[j + 8], sum2);
        sum3 = Math.fma(a[j + 12], b[j + 12], sum3);
      }
      return (sum0 + sum1) + (sum2 + sum3);
    }

    @Override
    public void combine(
        double keep, double[] out, int from, int to, double[] weights, double[][] rows, int count) {
      if (to - from <= SHORT_RANGE && (to - from) % Dense.BLOCK == 0) {
        for (int j = from; j < to; j += Dense.BLOCK) {
          combineFourColumns(keep, out, j, weights, rows, count);
        }
        return;
      }
      for (int j = from; j < to; j++) {
        out[j] *= keep;
      }
      for (int k = 0; k < count; k++) {
        double[] row = rows[k];
        double weight = weights[k];
        for (int j = from; j < to; j++) {
          out[j] = Math.fma(row[j], weight, out[j]);
        }
      }
    }

    private static void combineFourColumns(
        double keep, double[] out, int j, double[] weights, double[][] rows, int count) {
      double sum0 = out[j] * keep;
      double sum1 = out[j + 1] * keep;
      double sum2 = out[j + 2] * keep;
      double sum3 = out[j + 3] * keep;
      for (int k = 0; k < count; k++) {
        double[] row = rows[k];
        double weight = weights[k];
        sum0 = Math.fma(row[j], weight, sum0);
        sum1 = Math.fma(row[j + 1], weight, sum1);
        sum2 = Math.fma(row[j + 2], weight, sum2);
        sum3 = Math.fma(row[j + 3], weight, sum3);
      }
      out[j] = sum0;
      out[j + 1] = sum1;
      out[j + 2] = sum2;
      out[j + 3] = sum3;
    }
  }
}
