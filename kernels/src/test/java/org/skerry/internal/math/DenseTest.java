package org.skerry.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skerry.internal.math.DenseKernels.ScalarDense;
import org.skerry.internal.random.RandomArrays;

class DenseTest {
  @Test
  void scalarAndVectorKernelsGiveTheSameBits() {
    DenseKernels scalar = new ScalarDense();
    DenseKernels vectorKernels = Simd.loadVectorKernels(DenseKernels.class, "VectorDense");
    for (int length = 0; length < 100; length++) {
      double[][] rows = new double[7][];
      for (int k = 0; k < rows.length; k++) {
        rows[k] = normals(k, length + 3);
      }
      double[] expected = normals(8, length + 3);
      double[] actual = expected.clone();
      scalar.combine(0.9, expected, length % 3, length, normals(9, 7), rows, length % 8);
      vectorKernels.combine(0.9, actual, length % 3, length, normals(9, 7), rows, length % 8);
      assertThat(actual).isEqualTo(expected);
      int whole = length - length % DenseKernels.DOT_LANES;
      assertThat(vectorKernels.dot(rows[0], actual, whole))
          .isEqualTo(scalar.dot(rows[0], actual, whole));
    }
  }

  @Test
  void combiningGivesThePlainSumOnEveryRange() {
    double[][] rows = {normals(1, 50), normals(2, 50), normals(3, 50)};
    double[] weights = normals(4, rows.length);
    for (DenseKernels kernels :
        List.of(new ScalarDense(), Simd.loadVectorKernels(DenseKernels.class, "VectorDense"))) {
      for (int to = 3; to <= 50; to++) {
        double[] expected = normals(5, 50);
        double[] actual = expected.clone();
        for (int j = 3; j < to; j++) {
          expected[j] *= 0.9;
          for (int k = 0; k < rows.length; k++) {
            expected[j] = Math.fma(rows[k][j], weights[k], expected[j]);
          }
        }
        kernels.combine(0.9, actual, 3, to, weights, rows, rows.length);
        assertThat(actual).isEqualTo(expected);
      }
    }
  }

  @Test
  void aDotProductGivesTheSumOfSquares() {
    for (int n = 0; n < 70; n++) {
      double[] numbers = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
      assertThat(Dense.dot(numbers, numbers)).isEqualTo(n * (n + 1) * (2 * n + 1) / 6.0);
    }
  }

  @Test
  void combiningTouchesOnlyItsRowsAndColumns() {
    double[] out = {1, 1, 1, 1, 1, 1, 1};
    double[][] rows = {{1, 2, 3, 4, 5, 6, 7}, {1, 0, 1, 0, 1, 0, 1}, {9, 9, 9, 9, 9, 9, 9}};
    Dense.combine(0.5, out, 1, 6, new double[] {2, -1, 5}, rows, 2);
    assertThat(out).containsExactly(1, 4.5, 5.5, 8.5, 9.5, 12.5, 1);
    Dense.axpby(2, out, -1, rows[0]);
    assertThat(out).containsExactly(1, 7, 8, 13, 14, 19, -5);
  }

  private static double[] normals(long key, int length) {
    double[] out = new double[length];
    RandomArrays.normal(key, out, length);
    return out;
  }
}
