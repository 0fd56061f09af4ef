package org.skerry.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.skerry.internal.math.DenseKernels;

/** The vector form of {@link ScalarDense}. */
final class VectorDense implements DenseKernels {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = DOUBLES.length();
  private static final ScalarDense SCALAR = new ScalarDense();

  @Override
  public double dot(double[] a, double[] b, int length) {
    if (4 * WIDTH != DOT_LANES) {
      return SCALAR.dot(a, b, length);
    }
    DoubleVector sum0 = DoubleVector.zero(DOUBLES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int j = 0; j < length; j += DOT_LANES) {
      sum0 = DoubleVector.fromArray(DOUBLES, a, j).fma(DoubleVector.fromArray(DOUBLES, b, j), sum0);
      sum1 =
          DoubleVector.fromArray(DOUBLES, a, j + 4)
              .fma(DoubleVector.fromArray(DOUBLES, b, j + 4), sum1);
      sum2 =
          DoubleVector.fromArray(DOUBLES, a, j + 8)
              .fma(DoubleVector.fromArray(DOUBLES, b, j + 8), sum2);
      sum3 =
          DoubleVector.fromArray(DOUBLES, a, j + 12)
              .fma(DoubleVector.fromArray(DOUBLES, b, j + 12), sum3);
    }
    DoubleVector sum = sum0.add(sum1).add(sum2.add(sum3));
    return (sum.lane(0) + sum.lane(1)) + (sum.lane(2) + sum.lane(3));
  }

  @Override
  public void combine(
      double keep, double[] out, int from, int to, double[] weights, double[][] rows, int count) {
    int j = from;
    for (; j + 4 * WIDTH <= to; j += 4 * WIDTH) {
      combineFourVectors(keep, out, j, weights, rows, count);
    }
    while (j + WIDTH <= to) {
      int second = Math.min(j + WIDTH, to - WIDTH);
      combineTwoVectors(keep, out, j, second, weights, rows, count);
      j = second + WIDTH;
    }
    if (j < to) {
      SCALAR.combine(keep, out, j, to, weights, rows, count);
    }
  }

  private static void combineFourVectors(
      double keep, double[] out, int j, double[] weights, double[][] rows, int count) {
    DoubleVector sum0 = DoubleVector.fromArray(DOUBLES, out, j).mul(keep);
    DoubleVector sum1 = DoubleVector.fromArray(DOUBLES, out, j + WIDTH).mul(keep);
    DoubleVector sum2 = DoubleVector.fromArray(DOUBLES, out, j + 2 * WIDTH).mul(keep);
    DoubleVector sum3 = DoubleVector.fromArray(DOUBLES, out, j + 3 * WIDTH).mul(keep);
    for (int k = 0; k < count; k++) {
      double[] row = rows[k];
      DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[k]);
      sum0 = DoubleVector.fromArray(DOUBLES, row, j).fma(weight, sum0);
      sum1 = DoubleVector.fromArray(DOUBLES, row, j + WIDTH).fma(weight, sum1);
      sum2 = DoubleVector.fromArray(DOUBLES, row, j + 2 * WIDTH).fma(weight, sum2);
      sum3 = DoubleVector.fromArray(DOUBLES, row, j + 3 * WIDTH).fma(weight, sum3);
    }
    sum0.intoArray(out, j);
    sum1.intoArray(out, j + WIDTH);
    sum2.intoArray(out, j + 2 * WIDTH);
    sum3.intoArray(out, j + 3 * WIDTH);
  }

  /** The two may overlap, since both are read before either is written. */
  private static void combineTwoVectors(
      double keep,
      double[] out,
      int first,
      int second,
      double[] weights,
      double[][] rows,
      int count) {
    DoubleVector sum0 = DoubleVector.fromArray(DOUBLES, out, first).mul(keep);
    DoubleVector sum1 = DoubleVector.fromArray(DOUBLES, out, second).mul(keep);
    for (int k = 0; k < count; k++) {
      double[] row = rows[k];
      DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[k]);
      sum0 = DoubleVector.fromArray(DOUBLES, row, first).fma(weight, sum0);
      sum1 = DoubleVector.fromArray(DOUBLES, row, second).fma(weight, sum1);
    }
    sum0.intoArray(out, first);
    sum1.intoArray(out, second);
  }
}
