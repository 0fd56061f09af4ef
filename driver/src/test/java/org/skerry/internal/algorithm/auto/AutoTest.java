package org.skerry.internal.algorithm.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.algorithm.Catalog;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.execution.SerialEvaluator;
import org.skerry.internal.model.ObjectiveFunction;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.model.ThreadLocalObjective;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.run.RunListener;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.run.Runner;
import org.skerry.internal.run.SearchLoop;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.search.TestRuns;
import org.skerry.internal.settings.Settings;
import org.skerry.problem.Variable;

class AutoTest {
  private static final Problem RASTRIGIN = bbob(15, 3).problem();

  /**
   * Each needs another episode type: a scan, CMA-ES, a large population, DE, many local searches.
   */
  @ParameterizedTest
  @ValueSource(ints = {4, 7, 13, 17, 20, 21})
  void solvesDifferentKindsOfLandscape(int function) {
    Benchmark benchmark = bbob(function, 5);
    assertSolved(benchmark.problem(), 500_000, benchmark.optimum(), 1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"g01", "g03", "g05", "g08", "g10", "g12", "g13"})
  void solvesConstrainedProblemsOnATenthOfTheirUsualBudget(String name) {
    Benchmark benchmark =
        Benchmarks.create(
            "cec2006/" + name, new BenchmarkOptions(OptionalInt.empty(), 1, false, 0, null));
    assertSolved(benchmark.problem(), 50_000, benchmark.optimum(), 1e-4);
  }

  /** Sandgren's pressure vessel, whose plates come in sixteenths of an inch. */
  @Test
  void solvesAMixedIntegerDesign() {
    SearchSpace space =
        SearchSpace.of(
            Variable.integer("plates", 1, 99).size(2), Variable.real("sizes", 10, 200).size(2));
    ObjectiveFunction vessel =
        new ObjectiveFunction() {
          @Override
          public ThreadLocalObjective forThread() {
            return (x, noise, g) -> {
              double shell = x[0] / 16;
              double head = x[1] / 16;
              double radius = x[2];
              double length = x[3];
              g[0] = 0.0193 * radius - shell;
              g[1] = 0.00954 * radius - head;
              g[2] = 1_296_000 - Math.PI * radius * radius * (length + 4 * radius / 3);
              return radius * (0.6224 * shell * length + 1.7781 * head * radius)
                  + shell * shell * (3.1661 * length + 19.84 * radius);
            };
          }

          @Override
          public int inequalities() {
            return 3;
          }
        };
    assertSolved(Problem.minimize(space, vessel), 30_000, 6059.714335, 1e-5);
  }

  /** The target is the least known energy of eleven Lennard-Jones atoms. */
  @Test
  void findsTheLeastEnergyOfAnAtomicClusterInMostRuns() {
    Problem cluster = TestRuns.problem(33, -2, 2, AutoTest::lennardJones);
    double target = -32.765970 + 1e-4;
    long solved =
        LongStream.rangeClosed(1, 10)
            .mapToObj(seed -> TestRuns.run(cluster, "auto", seed, 300_000, "target", target))
            .filter(run -> run.best().value() <= target)
            .count();
    assertThat(solved).isGreaterThanOrEqualTo(8);
  }

  private static double lennardJones(double[] x) {
    double energy = 0;
    for (int a = 0; a < x.length; a += 3) {
      for (int b = 0; b < a; b += 3) {
        double square = 0;
        for (int k = 0; k < 3; k++) {
          square += (x[a + k] - x[b + k]) * (x[a + k] - x[b + k]);
        }
        double sixth = 1 / (square * square * square);
        energy += 4 * (sixth * sixth - sixth);
      }
    }
    return energy;
  }

  /** Thirteen points in the unit square can be 0.366096 apart, which is the proven optimum. */
  @Test
  void packsPointsBeforeAWidePopulationHasTakenTheBudget() {
    int count = 13;
    ObjectiveFunction packing =
        new ObjectiveFunction() {
          @Override
          public ThreadLocalObjective forThread() {
            return (x, noise, g) -> {
              double distance = x[2 * count];
              for (int a = 0, k = 0; a < 2 * count; a += 2) {
                for (int b = 0; b < a; b += 2) {
                  double dx = x[a] - x[b];
                  double dy = x[a + 1] - x[b + 1];
                  g[k++] = distance * distance - dx * dx - dy * dy;
                }
              }
              return -distance;
            };
          }

          @Override
          public int inequalities() {
            return count * (count - 1) / 2;
          }
        };
    Problem problem = Problem.minimize(SearchSpace.cube(2 * count + 1, 0, 1), packing);
    long[] evaluations =
        LongStream.rangeClosed(1, 9)
            .map(
                seed -> TestRuns.run(problem, "auto", seed, 80_000, "target", -0.366).evaluations())
            .sorted()
            .toArray();
    assertThat(evaluations[6]).isLessThan(20_000);
  }

  /** Michalewicz's function, whose least value in ten variables is -9.66015. */
  @Test
  void solvesRuggedSeparableTermsOnASmallBudget() {
    Problem problem =
        TestRuns.problem(
            10,
            0,
            Math.PI,
            x ->
                -IntStream.range(0, x.length)
                    .mapToDouble(
                        j ->
                            StrictMath.sin(x[j])
                                * StrictMath.pow(
                                    StrictMath.sin((j + 1) * x[j] * x[j] / Math.PI), 20))
                    .sum());
    double[] values =
        LongStream.rangeClosed(1, 7)
            .mapToDouble(seed -> TestRuns.run(problem, "auto", seed, 20_000).best().value())
            .sorted()
            .toArray();
    assertThat(values[values.length / 2]).isCloseTo(-9.66015, within(1e-4));
  }

  @Test
  void fitsParametersFarSmallerThanTheirBounds() {
    Problem decay =
        TestRuns.problem(
            2,
            0,
            1e6,
            p -> {
              double sum = 0;
              for (int t = 100; t <= 1000; t += 100) {
                double miss = p[0] * (1 - Math.exp(-p[1] * t)) - 240 * (1 - Math.exp(-5e-4 * t));
                sum += miss * miss;
              }
              return sum;
            });
    assertSolved(decay, 30_000, 0, 1e-9);
  }

  @Test
  void closesInOnTheOptimumThroughNoise() {
    ObjectiveFunction noisy =
        new ObjectiveFunction() {
          @Override
          public ThreadLocalObjective forThread() {
            return (x, noise, responses) -> sphere(x) + 0.1 * new RandomStream(noise).normal();
          }

          @Override
          public boolean noisy() {
            return true;
          }
        };
    RunStatistics statistics =
        TestRuns.run(Problem.minimize(SearchSpace.cube(8, -5, 5), noisy), "auto", 1, 20_000);
    assertThat(sphere(statistics.best().point())).isLessThan(0.15);
  }

  @Test
  void goesOnFromSavedStatesInEveryKindOfEpisodeWithTheSameBits() {
    RunConfig config = TestRuns.config("auto", 3, 12_000);
    SearchLoop straight = new SearchLoop(RASTRIGIN, config, 0, RunListener.SILENT);
    SearchLoop resumed = new SearchLoop(RASTRIGIN, config, 0, RunListener.SILENT);
    SerialEvaluator evaluator = new SerialEvaluator(RASTRIGIN);
    while (straight.hasBudget()) {
      straight.step(evaluator);
      resumed.step(evaluator);
      resumed = restored(resumed, RASTRIGIN, config);
    }
    assertThat(resumed.save()).isEqualTo(straight.save());
  }

  @Test
  void keepsSearchingPastTheBudgetThatItPlannedFor() {
    Problem problem = bbob(24, 2).problem();
    RunConfig config = RunConfig.of(Map.of("seed", 1, "generations", 40_000));
    assertThat(Runner.runHere(problem, config, RunListener.SILENT).statistics().evaluations())
        .isGreaterThan(config.stopRules().plannedEvaluations(problem));
  }

  @Test
  void runsInAsyncMode() {
    Problem problem = TestRuns.problem(3, -5, 5, AutoTest::sphere);
    RunConfig config = TestRuns.config("auto", 1, 4000, "mode", "async");
    assertThat(Runner.runHere(problem, config, RunListener.SILENT).statistics().best().value())
        .isLessThan(1e-4);
  }

  @Test
  void saysWhatItChose() {
    assertThat(explanation(10, 100_000)).contains("portfolio", "CMA-ES", "L-SHADE");
    assertThat(explanation(10, 100)).contains("surrogate");
    assertThat(explanation(1000, 100_000)).contains("axis searches", "sep-cma-es");
  }

  @Test
  void leavesTheSurrogateWhenACheapRunIsResumedWithALargeBudget() {
    Benchmark benchmark = bbob(15, 3);
    SerialEvaluator evaluator = new SerialEvaluator(RASTRIGIN);
    SearchLoop small =
        new SearchLoop(RASTRIGIN, TestRuns.config("auto", 1, 41), 0, RunListener.SILENT);
    while (small.hasBudget()) {
      small.step(evaluator);
    }
    SearchLoop resumed = restored(small, RASTRIGIN, TestRuns.config("auto", 1, 100_000));
    while (resumed.hasBudget()) {
      resumed.step(evaluator);
    }
    assertThat(resumed.statistics().best().value()).isCloseTo(benchmark.optimum(), within(1e-8));
    // The surrogate's batches are of four.
    assertThat(resumed.statistics().evaluatedGenerations()).isLessThan(100_000 / 8);
  }

  private static String explanation(int dimension, long budget) {
    Problem problem = TestRuns.problem(dimension, -5, 5, AutoTest::sphere);
    return Catalog.create("auto", Settings.search(Map.of()))
        .explain(SearchContext.of(problem, 1, budget, List.of()))
        .orElseThrow();
  }

  private static SearchLoop restored(SearchLoop run, Problem problem, RunConfig config) {
    SearchLoop fresh = new SearchLoop(problem, config, 0, RunListener.SILENT);
    fresh.restore(run.save());
    return fresh;
  }

  private static void assertSolved(Problem problem, long budget, double optimum, double tolerance) {
    RunStatistics statistics =
        TestRuns.run(problem, "auto", 1, budget, "target", optimum + tolerance / 2);
    assertThat(statistics.best().violation()).isZero();
    assertThat(statistics.best().value()).isCloseTo(optimum, within(tolerance));
  }

  private static Benchmark bbob(int function, int dimension) {
    return Benchmarks.create("bbob/f" + function, BenchmarkOptions.of(dimension, 30));
  }

  private static double sphere(double[] x) {
    return Arrays.stream(x).map(v -> (v - 1) * (v - 1)).sum();
  }
}
