package org.skerry.internal.algorithm.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.execution.SerialEvaluator;
import org.skerry.internal.model.Problem;
import org.skerry.internal.run.Preflight;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.run.RunListener;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.run.Runner;
import org.skerry.internal.run.SearchLoop;
import org.skerry.internal.search.TestRuns;
import org.skerry.problem.InvalidInputException;

class WithLocalSearchTest {
  private static final Benchmark ELLIPSOID =
      Benchmarks.create("bbob/f2", BenchmarkOptions.of(10, 1));

  @Test
  void polishGainsTheLastDigitsWithinTheSameBudget() {
    RunStatistics polished = TestRuns.run(ELLIPSOID.problem(), "de", 1, 5000, "polish", true);
    assertThat(error(TestRuns.run(ELLIPSOID.problem(), "de", 1, 5000))).isGreaterThan(1);
    assertThat(error(polished)).isLessThan(1e-8);
    assertThat(polished.evaluations()).isEqualTo(5000);
  }

  @Test
  void polishAlsoComesBeforeALimitOnGenerations() {
    double digitsGained = 0;
    for (int seed = 1; seed <= 5; seed++) {
      digitsGained +=
          Math.log10(errorAfterGenerations(seed, false) / errorAfterGenerations(seed, true));
    }
    assertThat(digitsGained / 5).isGreaterThan(1);
  }

  private static double errorAfterGenerations(int seed, boolean polish) {
    RunConfig config = TestRuns.config("de", seed, 1_000_000, "generations", 150, "polish", polish);
    return error(Runner.runHere(ELLIPSOID.problem(), config, RunListener.SILENT).statistics());
  }

  @Test
  void periodicSearchFollowsEqualitiesThatEvolutionAloneMisses() {
    Benchmark g05 =
        Benchmarks.create(
            "cec2006/g05", new BenchmarkOptions(OptionalInt.empty(), 1, false, 0, null));
    assertThat(TestRuns.run(g05.problem(), "jade", 1, 1000).best().violation()).isPositive();
    RunStatistics hybrid = TestRuns.run(g05.problem(), "jade", 1, 1000, "local_interval", 5);
    assertThat(hybrid.best().violation()).isZero();
    assertThat(hybrid.best().value() - g05.optimum()).isLessThan(1e-6);
  }

  @Test
  void goesOnFromAnySavedStateWithTheSameBits() {
    Problem problem = ELLIPSOID.problem();
    Object[] settings = {"polish", true, "local_interval", 4, "population", 10};
    RunConfig config = TestRuns.config("jade", 1, 1500, settings);
    SearchLoop run = new SearchLoop(problem, config, 0, RunListener.SILENT);
    while (run.hasBudget()) {
      run.step(new SerialEvaluator(problem));
      byte[] saved = run.save();
      run = new SearchLoop(problem, config, 0, RunListener.SILENT);
      run.restore(saved);
    }
    assertThat(run.statistics().best().point())
        .isEqualTo(TestRuns.run(problem, "jade", 1, 1500, settings).best().point());
  }

  @Test
  void refusesWhatCouldHaveNoEffect() {
    assertThatThrownBy(() -> TestRuns.config("de", 1, 100, "local_search", "sqp"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("polish = true");
    RunConfig async = TestRuns.config("de", 1, 100, "polish", true, "mode", "async");
    assertThatThrownBy(() -> Preflight.check(ELLIPSOID.problem(), async))
        .hasMessageStartingWith("search.mode");
  }

  private static double error(RunStatistics statistics) {
    return statistics.best().value() - ELLIPSOID.optimum();
  }
}
