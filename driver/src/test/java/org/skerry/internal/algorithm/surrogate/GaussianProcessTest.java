package org.skerry.internal.algorithm.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.model.Box;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;

class GaussianProcessTest {
  private static final int N = 3;
  private static final double[] CENTRE = {0.5, 0.5, 0.5};

  private final Random random = new Random(1);

  /** Whitened steps are steps in the unit cube. */
  private final SearchEllipsoid metric = new SearchEllipsoid(N, CENTRE, 1, 1);

  @Test
  void theFactorSolvesAndInvertsAsEjmlDoes() {
    int size = 37;
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(size, random);
    Cholesky factor = Cholesky.of(matrix.get2DData()).orElseThrow();
    DMatrixRMaj expected = matrix.copy();
    CommonOps_DDRM.invert(expected);
    for (int i = 0; i < size; i++) {
      double[] unit = new double[size];
      unit[i] = 1;
      assertThat(factor.backward(factor.forward(unit)))
          .containsExactly(expected.get2DData()[i], within(1e-12));
      assertThat(Arrays.copyOf(factor.inverse()[i], size))
          .containsExactly(expected.get2DData()[i], within(1e-12));
    }
    assertThat(Cholesky.of(new double[][] {{1, 2}, {2, 1}})).isEmpty();
  }

  @Test
  void aQuadraticIsFittedExactlyUpToItsScale() {
    GaussianProcess model = fit(x -> 3 + x[0] - 2 * x[0] * x[2] + 7 * x[1] * x[1]);
    double[][] hessian = model.hessian(new double[N], new double[] {1});
    double scale = 14 / hessian[1][1];
    assertThat(Vectors.scaled(scale, hessian[0]))
        .containsExactly(new double[] {0, 0, -2}, within(1e-4));
    assertThat(Vectors.scaled(scale, model.gradients(new double[N])[0]))
        .containsExactly(new double[] {0, 7, -1}, within(1e-4));
    assertThat(model.error()).isLessThan(1e-5);
  }

  @Test
  void theGradientIsThatOfThePredictions() {
    GaussianProcess model = fit(x -> Math.sin(5 * x[0]) * x[1] + Math.abs(x[2] - 0.4));
    double[] at = {0.1, -0.2, 0.05};
    for (int j = 0; j < N; j++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[j] += 1e-4;
      below[j] -= 1e-4;
      double slope = (model.outputs(above, CENTRE)[0] - model.outputs(below, CENTRE)[0]) / 2e-4;
      assertThat(model.gradients(at)[0][j]).isCloseTo(slope, within(1e-5));
    }
  }

  @Test
  void noiseIsKnownForWhatItIs() {
    assertThat(fit(x -> random.nextGaussian()).error()).isGreaterThan(0.7);
  }

  private GaussianProcess fit(ToDoubleFunction<double[]> function) {
    SearchContext.ProblemTraits traits = new SearchContext.ProblemTraits(0, 0, 0, true, false);
    TrainingSet trainingSet =
        new TrainingSet(new SearchContext(Box.cube(N, 0, 1), 1, 100, 1, List.of(), traits));
    for (int i = 0; i < 40; i++) {
      double[] point = random.doubles(N).toArray();
      trainingSet.add(
          trainingSet.pointOf(
              new Individual(point, function.applyAsDouble(point), 0), new double[0]));
    }
    Neighbourhood all = new Neighbourhood(trainingSet, metric, 1, 0, 40);
    double[] weights = Kernel.firstWeights();
    // The kernel's weights settle over a few rounds.
    return Stream.generate(() -> new GaussianProcess(trainingSet, metric, all, weights))
        .limit(8)
        .toList()
        .get(7);
  }
}
