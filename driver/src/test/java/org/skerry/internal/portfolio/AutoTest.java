package org.skerry.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.catalog.Catalog;
import org.skerry.internal.evaluation.Worker;
import org.skerry.internal.model.Model;
import org.skerry.internal.model.ObjectiveModel;
import org.skerry.internal.model.Probe;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.Space;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.random.Draws;
import org.skerry.internal.run.Engine;
import org.skerry.internal.run.Observer;
import org.skerry.internal.run.SearchRun;
import org.skerry.internal.run.Tally;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.search.Trial;
import org.skerry.internal.settings.Settings;
import org.skerry.problem.Variable;

class AutoTest {
  private static final Problem RASTRIGIN = bbob(15, 3).problem();

  /** Each needs another arm: a scan, CMA-ES, a large population, evolution, many descents. */
  @ParameterizedTest
  @ValueSource(ints = {4, 7, 13, 17, 20, 21})
  void solvesUnlikeKindsOfLandscape(int function) {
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
    Space space =
        Space.of(
            Variable.integer("plates", 1, 99).size(2), Variable.real("sizes", 10, 200).size(2));
    Model vessel =
        new Model() {
          @Override
          public Probe probe() {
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

  @Test
  void fitsParametersFarSmallerThanTheirBounds() {
    Problem decay =
        Trial.problem(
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
    Model noisy =
        new Model() {
          @Override
          public Probe probe() {
            return (x, noise, responses) -> distance(x) + 0.1 * new Draws(noise).normal();
          }

          @Override
          public boolean noisy() {
            return true;
          }
        };
    Tally tally = Trial.run(Problem.minimize(Space.cube(8, -5, 5), noisy), "auto", 1, 20_000);
    assertThat(distance(tally.best().point())).isLessThan(0.15);
  }

  @Test
  void goesOnFromSavedStatesInEveryKindOfEpisodeWithTheSameBits() {
    Plan plan = Trial.plan("auto", 3, 12_000);
    SearchRun straight = new SearchRun(RASTRIGIN, plan, 0, Observer.SILENT);
    SearchRun resumed = new SearchRun(RASTRIGIN, plan, 0, Observer.SILENT);
    Worker worker = new Worker(RASTRIGIN);
    while (straight.hasBudget()) {
      straight.step(worker);
      resumed.step(worker);
      resumed = restored(resumed, RASTRIGIN, plan);
    }
    assertThat(resumed.save()).isEqualTo(straight.save());
  }

  @Test
  void keepsSearchingPastTheBudgetThatItPlannedFor() {
    Problem problem = bbob(24, 2).problem();
    Plan plan = Plan.of(Map.of("seed", 1, "generations", 40_000));
    assertThat(Engine.runHere(problem, plan, Observer.SILENT).tally().evaluations())
        .isGreaterThan(plan.limits().horizon(problem));
  }

  @Test
  void asksForWideGenerationsWhereEvaluationsAreExpensive() {
    Problem problem =
        Problem.minimize(
            Space.cube(8, -5, 5),
            ObjectiveModel.of(x -> distance(x) - Math.cos(9 * x[0] * x[1]), false, true));
    Tally tally = Trial.run(problem, "auto", 1, 5000);
    assertThat(tally.evaluations() / tally.batches()).isGreaterThanOrEqualTo(12);
  }

  @Test
  void runsInAsyncMode() {
    Problem sphere = Trial.problem(3, -5, 5, AutoTest::distance);
    Plan plan = Trial.plan("auto", 1, 4000, "mode", "async");
    assertThat(Engine.runHere(sphere, plan, Observer.SILENT).tally().best().value())
        .isLessThan(1e-4);
  }

  @Test
  void saysWhatItChose() {
    assertThat(explanation(10, 100_000)).contains("portfolio", "CMA-ES", "L-SHADE");
    assertThat(explanation(10, 100)).contains("surrogate");
    assertThat(explanation(1000, 100_000)).contains("large-scale", "sep-cma-es");
  }

  @Test
  void keepsItsChoiceWhenResumedWithALargerBudget() {
    SearchRun small = new SearchRun(RASTRIGIN, Trial.plan("auto", 1, 40), 0, Observer.SILENT);
    small.step(new Worker(RASTRIGIN));
    SearchRun resumed = restored(small, RASTRIGIN, Trial.plan("auto", 1, 100_000));
    assertThat(resumed.save()).isEqualTo(small.save());
  }

  private static String explanation(int dimension, long budget) {
    Problem problem = Trial.problem(dimension, -5, 5, AutoTest::distance);
    return Catalog.create("auto", Settings.search(Map.of()))
        .explain(SearchContext.of(problem, 1, budget, List.of()))
        .orElseThrow();
  }

  private static SearchRun restored(SearchRun run, Problem problem, Plan plan) {
    SearchRun fresh = new SearchRun(problem, plan, 0, Observer.SILENT);
    fresh.restore(run.save());
    return fresh;
  }

  private static void assertSolved(Problem problem, long budget, double optimum, double tolerance) {
    Tally tally = Trial.run(problem, "auto", 1, budget, "target", optimum + tolerance / 2);
    assertThat(tally.best().violation()).isZero();
    assertThat(tally.best().value()).isCloseTo(optimum, within(tolerance));
  }

  private static Benchmark bbob(int function, int dimension) {
    return Benchmarks.create("bbob/f" + function, BenchmarkOptions.of(dimension, 30));
  }

  private static double distance(double[] x) {
    return Arrays.stream(x).map(v -> (v - 1) * (v - 1)).sum();
  }
}
