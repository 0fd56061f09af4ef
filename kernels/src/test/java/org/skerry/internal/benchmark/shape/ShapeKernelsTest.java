package org.skerry.internal.benchmark.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.skerry.internal.benchmark.shape.ShapeKernels.LANES;
import static org.skerry.internal.benchmark.shape.ShapeKernels.PANEL_ROWS;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.math.Simd;

class ShapeKernelsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theTwinsGiveTheSameBits() {
    for (int blocks = 0; blocks < 100; blocks++) {
      int from = blocks % 5;
      int to = from + 2 * LANES * blocks;
      double[] z = random.doubles(to + 1, -6, 6).toArray();
      double[] other = random.doubles(to + 1).toArray();
      double[] panel = random.doubles(blocks * (long) PANEL_ROWS).toArray();
      assertSameBits((kernels, out) -> kernels.sum(z, from, to, out));
      assertSameBits((kernels, out) -> kernels.dot(z, other, from, to, out));
      assertSameBits((kernels, out) -> kernels.rastrigin(z, from, to, out));
      assertSameBits((kernels, out) -> kernels.rosenbrock(z, from, to, out));
      assertSameBits((kernels, out) -> kernels.multiply(panel, z, from, out));
    }
  }

  @Test
  void theRastriginTwinsAgreeFarOutsideTheBox() {
    for (int exponent = 40; exponent <= 1024; exponent++) {
      double[] z = {0.3, Math.scalb(random.nextDouble(-2, 2), exponent), 1, 2};
      assertSameBits((kernels, out) -> kernels.rastrigin(z, 0, LANES, out));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 27, 28, 29, 61})
  void aRandomRotationIsOrthogonalAndStaysInItsRange(int size) {
    Rotation rotation = Rotation.random(size, size);
    double[][] columns = new double[size][size + 2];
    for (int i = 0; i < size; i++) {
      double[] axis = new double[size + 2];
      axis[i + 1] = 1;
      rotation.apply(axis, columns[i], 1, Rotation.newWork());
      assertThat(columns[i]).startsWith(0).endsWith(0).containsOnlyOnce(columns[i][1]);
      for (int j = 0; j <= i; j++) {
        assertThat(dot(columns[i], columns[j])).isCloseTo(i == j ? 1 : 0, within(1e-11));
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static void assertSameBits(BiConsumer<ShapeKernels, double[]> call) {
    double[] expected = new double[PANEL_ROWS];
    double[] actual = new double[PANEL_ROWS];
    call.accept(new ScalarShapes(), expected);
    call.accept(Simd.twin(ShapeKernels.class, "VectorShapes"), actual);
    assertThat(actual).isEqualTo(expected);
  }
}
