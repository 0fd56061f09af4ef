package org.skerry.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.evaluation.Worker;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.run.Engine;
import org.skerry.internal.run.Observer;
import org.skerry.internal.run.Preflight;
import org.skerry.internal.run.SearchRun;
import org.skerry.internal.run.Tally;
import org.skerry.internal.search.Trial;
import org.skerry.problem.InvalidInputException;

class HybridTest {
  private static final Benchmark ELLIPSOID =
      Benchmarks.create("bbob/f2", BenchmarkOptions.of(10, 1));

  @Test
  void polishGainsTheLastDigitsWithinTheSameBudget() {
    Tally polished = Trial.run(ELLIPSOID.problem(), "de", 1, 5000, "polish", true);
    assertThat(error(Trial.run(ELLIPSOID.problem(), "de", 1, 5000))).isGreaterThan(1);
    assertThat(error(polished)).isLessThan(1e-8);
    assertThat(polished.evaluations()).isEqualTo(5000);
  }

  @Test
  void polishAlsoComesBeforeALimitOnGenerations() {
    Plan plan = Trial.plan("de", 1, 1_000_000, "generations", 150, "polish", true);
    Plan plain = Trial.plan("de", 1, 1_000_000, "generations", 150);
    assertThat(error(Engine.runHere(ELLIPSOID.problem(), plan, Observer.SILENT).tally()))
        .isLessThan(
            error(Engine.runHere(ELLIPSOID.problem(), plain, Observer.SILENT).tally()) / 10);
  }

  @Test
  void periodicSearchFollowsEqualitiesThatEvolutionAloneMisses() {
    Benchmark g05 =
        Benchmarks.create(
            "cec2006/g05", new BenchmarkOptions(OptionalInt.empty(), 1, false, 0, null));
    assertThat(Trial.run(g05.problem(), "jade", 1, 1000).best().violation()).isPositive();
    Tally hybrid = Trial.run(g05.problem(), "jade", 1, 1000, "local_interval", 5);
    assertThat(hybrid.best().violation()).isZero();
    assertThat(hybrid.best().value() - g05.optimum()).isLessThan(1e-6);
  }

  @Test
  void goesOnFromAnySavedStateWithTheSameBits() {
    Problem problem = ELLIPSOID.problem();
    Object[] settings = {"polish", true, "local_interval", 4, "population", 10};
    Plan plan = Trial.plan("jade", 1, 1500, settings);
    SearchRun run = new SearchRun(problem, plan, 0, Observer.SILENT);
    while (run.hasBudget()) {
      run.step(new Worker(problem));
      byte[] saved = run.save();
      run = new SearchRun(problem, plan, 0, Observer.SILENT);
      run.restore(saved);
    }
    assertThat(run.tally().best().point())
        .isEqualTo(Trial.run(problem, "jade", 1, 1500, settings).best().point());
  }

  @Test
  void refusesWhatCouldHaveNoEffect() {
    assertThatThrownBy(() -> Trial.plan("de", 1, 100, "local_search", "sqp"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("polish = true");
    Plan async = Trial.plan("de", 1, 100, "polish", true, "mode", "async");
    assertThatThrownBy(() -> Preflight.check(ELLIPSOID.problem(), async))
        .hasMessageStartingWith("search.mode");
  }

  private static double error(Tally tally) {
    return tally.best().value() - ELLIPSOID.optimum();
  }
}
