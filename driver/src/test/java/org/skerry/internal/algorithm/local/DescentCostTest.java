package org.skerry.internal.algorithm.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.model.ObjectiveFunction;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.model.ThreadLocalObjective;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.search.TestRuns;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;
import org.skerry.problem.Variable;

/** What descents cost in rounds and in evaluations. */
class DescentCostTest {
  private static final int SEGMENTS = 15;

  /** By SciPy's SLSQP. */
  private static final double LEAST_VOLUME = 63958.7841;

  /** The least energy of 13 Lennard-Jones atoms (Wales and Doye 1997). */
  private static final double ICOSAHEDRON_ENERGY = -44.326801;

  private static final Problem CLUSTER = TestRuns.problem(39, -2, 2, DescentCostTest::energy);

  @ParameterizedTest
  @CsvSource({"8, 260", "32, 120", "128, 70", "512, 50"})
  void moreSlotsFollowAValleyInFewerRounds(int slots, int rounds) {
    Benchmark rosenbrock = Benchmarks.create("bbob/f9", BenchmarkOptions.of(10, 11));
    Individual best = after(rounds, slots, rosenbrock.problem(), LocalSearch::forProblem, 1);
    assertThat(best.value() - rosenbrock.optimum()).isLessThan(1e-8);
  }

  @Test
  void aMeasuredHessianSolvesACoupledQuadraticInAFewRounds() {
    Problem chain =
        TestRuns.problem(
            12,
            -5,
            5,
            x ->
                IntStream.range(0, 12)
                    .mapToDouble(j -> j == 0 ? x[0] - 1 : j * (x[j] - x[j - 1]))
                    .map(link -> link * link)
                    .sum());
    assertThat(after(5, 100, chain, LocalSearch::forProblem, 1).point())
        .containsExactly(Vectors.filled(12, 1), within(1e-5));
  }

  @Test
  void aWideScanSolvesSeparableRastriginInADozenRounds() {
    Benchmark rastrigin = Benchmarks.create("bbob/f3", BenchmarkOptions.of(10, 11));
    Individual best = after(12, 256, rastrigin.problem(), LocalSearch::axisScan, 1);
    assertThat(best.value() - rastrigin.optimum()).isLessThan(1e-8);
  }

  @Test
  void aWidePatternSearchNeedsFewRoundsForKinks() {
    Problem kinks = TestRuns.problem(6, -5, 5, x -> Arrays.stream(x).map(Math::abs).sum());
    assertThat(after(40, 128, kinks, LocalSearch::hookeJeeves, 1).value()).isLessThan(1e-8);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 40, 300})
  void noMethodAsksForMoreThanItsSlotsWhereItHasAChoice(int slots) {
    Problem valley = TestRuns.problem(1, -5, 5, x -> Math.pow(x[0] - 1, 4));
    for (var method : LocalSearchTest.METHODS) {
      LocalSearch search =
          method.apply(SearchContext.of(valley, 1, 20L * slots, List.of()).withSlots(slots));
      for (int generation = 0; generation < 60; generation++) {
        assertThat(LocalSearchTest.step(valley, search)).isBetween(1, slots);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 64, 512})
  void sqpEndsFeasibleAtTheCantileversOptimum(int slots) {
    for (int seed = 1; seed <= 6; seed++) {
      Problem beam = cantilever();
      Individual best = after(slots == 1 ? 1800 : 50, slots, beam, LocalSearch::sqp, seed);
      assertThat(best.violation()).isZero();
      assertThat(best.value()).isCloseTo(LEAST_VOLUME, within(0.01));
    }
  }

  @Test
  void sqpHoldsAFeasiblePointLongBeforeItConverges() {
    for (int seed = 1; seed <= 6; seed++) {
      Individual best = after(650, 1, cantilever(), LocalSearch::sqp, seed);
      assertThat(best.violation()).isZero();
      assertThat(best.value()).isLessThan(1.02 * LEAST_VOLUME);
    }
  }

  @Test
  void aShakenClusterRelaxesInFewGradients() {
    int evaluations = 0;
    for (int seed = 0; seed < 10; seed++) {
      LocalSearch search = fromShakenIcosahedron(seed);
      evaluations += costToConverge(search);
      assertThat(search.best().value()).isCloseTo(ICOSAHEDRON_ENERGY, within(1e-6));
    }
    assertThat(evaluations / 10).isLessThan(50 * 40);
  }

  @Test
  void aDescentEndsEarlyOnlyIfItCannotBeatAFeasiblePoint() {
    int whole = costToConverge(fromShakenIcosahedron(1));
    double[] point = new double[39];
    LocalSearch hopeless = fromShakenIcosahedron(1).mustBeat(new Individual(point, -46, 0));
    LocalSearch restored = fromShakenIcosahedron(1);
    restored.restore(hopeless.save());
    assertThat(costToConverge(restored))
        .isEqualTo(costToConverge(hopeless))
        .isLessThan(whole * 3 / 4);
    assertThat(hopeless.best().value()).isCloseTo(ICOSAHEDRON_ENERGY, within(0.01));
    for (Individual known : List.of(new Individual(point, -44, 0), new Individual(point, -46, 1))) {
      assertThat(costToConverge(fromShakenIcosahedron(1).mustBeat(known))).isEqualTo(whole);
    }
  }

  @Test
  void refusesTheStateOfAnOlderVersion() {
    Persistent older = state -> state.requireVersion(1);
    assertThatThrownBy(() -> fromShakenIcosahedron(1).restore(older.save()))
        .isInstanceOf(State.UnreadableException.class)
        .hasMessageContaining("version 1");
  }

  private static Individual after(
      int rounds,
      int slots,
      Problem problem,
      Function<SearchContext, LocalSearch> method,
      int seed) {
    LocalSearch search =
        method.apply(
            SearchContext.of(problem, seed, (long) rounds * slots, List.of()).withSlots(slots));
    int left = rounds;
    while (!search.converged() && search.ask().size() <= left * slots) {
      left -= (LocalSearchTest.step(problem, search) + slots - 1) / slots;
    }
    return search.best();
  }

  private static int costToConverge(LocalSearch search) {
    int evaluations = 0;
    while (!search.converged()) {
      evaluations += LocalSearchTest.step(CLUSTER, search);
    }
    return evaluations;
  }

  private static LocalSearch fromShakenIcosahedron(int seed) {
    double[] x = new double[39];
    for (int atom = 0; atom < 12; atom++) {
      x[3 * atom + atom % 3] = atom < 6 ? 0.57 : -0.57;
      x[3 * atom + (atom + 1) % 3] = atom % 6 < 3 ? 0.92 : -0.92;
    }
    Random random = new Random(seed);
    Arrays.setAll(x, j -> x[j] + 0.5 * (random.nextDouble() - 0.5));
    return LocalSearch.forProblem(SearchContext.of(CLUSTER, 1, 100_000, List.of(x)));
  }

  private static double energy(double[] x) {
    double energy = 0;
    for (int a = 0; a < x.length; a += 3) {
      for (int b = 0; b < a; b += 3) {
        double squared = 0;
        for (int j = 0; j < 3; j++) {
          squared += (x[a + j] - x[b + j]) * (x[a + j] - x[b + j]);
        }
        double attraction = 1 / (squared * squared * squared);
        energy += 4 * attraction * (attraction - 1);
      }
    }
    return energy;
  }

  /** A stepped beam of least volume, with limits on stress, aspect ratio and tip deflection. */
  private static Problem cantilever() {
    Variable[] variables = new Variable[2 * SEGMENTS];
    Arrays.setAll(
        variables,
        j -> j < SEGMENTS ? Variable.real("b" + j, 1, 5) : Variable.real("h" + j, 5, 70));
    return Problem.minimize(
        SearchSpace.of(variables),
        new ObjectiveFunction() {
          @Override
          public ThreadLocalObjective forThread() {
            return (x, noise, responses) -> volume(x, responses);
          }

          @Override
          public int inequalities() {
            return 2 * SEGMENTS + 1;
          }
        });
  }

  private static double volume(double[] x, double[] constraints) {
    double length = 500.0 / SEGMENTS;
    double volume = 0;
    double compliance = 0;
    for (int i = 0; i < SEGMENTS; i++) {
      double height = x[SEGMENTS + i];
      double inertia = x[i] * height * height * height / 12;
      double arm = 500 - i * length;
      double rest = arm - length;
      volume += x[i] * height * length;
      compliance += (arm * arm * arm - rest * rest * rest) / (3 * 2e7 * inertia);
      constraints[i] = 50_000 * arm * height / (2 * inertia * 14_000) - 1;
      constraints[SEGMENTS + i] = height - 20 * x[i];
    }
    constraints[2 * SEGMENTS] = 50_000 * compliance / 2.5 - 1;
    return volume;
  }
}
