package org.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.problem.ConstrainedObjective;
import org.skerry.problem.Objective;
import org.skerry.problem.Variable;

class OptimizerTest {
  private final AtomicInteger calls = new AtomicInteger();

  static double sphere(double[] x) {
    return Arrays.stream(x).map(value -> value * value).sum();
  }

  private Optimizer inMode(String mode, Objective objective) {
    Objective counted =
        x -> {
          calls.incrementAndGet();
          return objective.value(x);
        };
    return Optimizer.minimize(counted)
        .algorithm("jade")
        .set("population", 20)
        .seed(1)
        .threads(2)
        .set("mode", mode)
        .set("islands.count", 3)
        .set("islands.interval", 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void theBudgetIsSpentAndNeverPassed(String mode) {
    for (int budget : new int[] {1, 2, 105}) {
      calls.set(0);
      Result result =
          inMode(mode, OptimizerTest::sphere).bounds(3, -5, 5).evaluations(budget).run();
      assertThat(calls).hasValue(budget);
      assertThat(result.evaluations()).isEqualTo(budget);
      assertThat(result.stopReason()).contains(StopReason.EVALUATIONS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void everyStopRuleEndsTheRunAndIsNamed(String mode) {
    Result target = inMode(mode, OptimizerTest::sphere).bounds(2, -5, 5).target(1e-3).run();
    assertThat(target.stopReason()).contains(StopReason.TARGET);
    assertThat(target.value()).isBetween(1e-30, 1e-3);
    Result generations =
        inMode(mode, OptimizerTest::sphere).bounds(2, -5, 5).set("generations", 7).run();
    assertThat(generations.stopReason()).contains(StopReason.GENERATIONS);
    assertThat(generations.generations()).isEqualTo(7);
    Result plateau = inMode(mode, x -> 1).bounds(2, -5, 5).set("stall", 12).run();
    assertThat(plateau.stopReason()).contains(StopReason.STALL);
    assertThat(plateau.generations()).isEqualTo(12);
    assertThat(inMode(mode, x -> 1).bounds(2, -5, 5).time(Duration.ofMillis(30)).run().stopReason())
        .contains(StopReason.TIME);
    Result heard =
        inMode(mode, x -> 1).bounds(2, -5, 5).listener(soFar -> soFar.evaluations() < 50).run();
    assertThat(heard.stopReason()).contains(StopReason.LISTENER);
    assertThat(heard.evaluations()).isBetween(50L, 60L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void failuresOnHalfTheBoxAreCountedAndPassedOver(String mode) {
    Objective half =
        x -> {
          if (x[0] < 0) {
            throw new ArithmeticException("left half");
          }
          return sphere(x);
        };
    Result result = inMode(mode, half).bounds(2, -5, 5).evaluations(6000).run();
    assertThat(result.value()).isLessThan(1e-3);
    assertThat(result.failedEvaluations()).isPositive();
    assertThat(result.firstFailure()).contains("java.lang.ArithmeticException: left half");
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void anObjectiveThatAlwaysFailsDoesNotBurnTheBudget(String mode) {
    Result cheap = inMode(mode, x -> Double.NaN).bounds(2, -5, 5).evaluations(10_000).run();
    assertThat(cheap.stopReason()).contains(StopReason.FAILURES);
    assertThat(cheap.hasBest()).isFalse();
    assertThat(calls.getAndSet(0)).isLessThan(600);
    Result costly =
        inMode(mode, x -> Double.NaN).bounds(2, -5, 5).evaluations(200).expensive().run();
    assertThat(costly.stopReason()).contains(StopReason.FAILURES);
    assertThat(costly.firstFailure()).contains("the objective is NaN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void allVariablesFixedTakeOneEvaluation(String mode) {
    Result result = inMode(mode, x -> x[0] + x[1]).bounds(2, 0.1, 0.1).run();
    assertThat(result.x()).containsExactly(0.1, 0.1);
    assertThat(result.stopReason()).contains(StopReason.FIXED);
    assertThat(calls).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void anExpensivePointIsEvaluatedOnceUnlessItIsNoisy(String mode) {
    Set<Double> seen = ConcurrentHashMap.newKeySet();
    Objective recorded = x -> seen.add(x[0]) ? x[0] : -1;
    Result result =
        inMode(mode, recorded)
            .variables(Variable.integer("n", 1, 6))
            .evaluations(200)
            .expensive()
            .run();
    assertThat(result.value()).isEqualTo(1);
    assertThat(calls.getAndSet(0)).isEqualTo(6);
    inMode(mode, x -> x[0])
        .variables(Variable.integer("n", 1, 6))
        .evaluations(200)
        .expensive()
        .noisy()
        .run();
    assertThat(calls).hasValue(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void anInterruptReturnsTheBestSoFar(String mode) {
    Thread runner = Thread.currentThread();
    Objective interrupting =
        x -> {
          if (calls.get() == 500) {
            runner.interrupt();
          }
          return sphere(x);
        };
    Result result =
        inMode(mode, interrupting).threads(1).bounds(2, -5, 5).evaluations(1_000_000).run();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.stopReason()).contains(StopReason.INTERRUPTED);
    assertThat(result.value()).isEqualTo(sphere(result.x()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void quickCrashesDoNotEndARunWhoseSuccessesAreSlow(String mode) {
    Objective half =
        x -> {
          if (x[0] < 0) {
            throw new ArithmeticException("left half");
          }
          Thread.sleep(150);
          return x[0];
        };
    Result result =
        inMode(mode, half)
            .bounds(2, -5, 5)
            .set("population", 60)
            .threads(60)
            .evaluations(60)
            .expensive()
            .run();
    assertThat(result.failedEvaluations()).isGreaterThan(10);
    assertThat(result.stopReason()).contains(StopReason.EVALUATIONS);
  }

  @Test
  void expensiveIslandsCanStopAfterAnyGeneration() {
    inMode("islands", OptimizerTest::sphere)
        .bounds(2, 0, 1)
        .set("islands.interval", 50)
        .set("generations", 40)
        .expensive()
        .listener(soFar -> soFar.generations() < 2)
        .run();
    assertThat(calls.get()).isLessThanOrEqualTo(3 * 3 * 20);
  }

  @Test
  void aRunWithNoCapEndsOnceEveryExpensivePointIsKnown() {
    Result result =
        inMode("master-worker", x -> x[0])
            .variables(Variable.integer("n", 1, 6))
            .time(Duration.ofHours(2))
            .expensive()
            .run();
    assertThat(result.stopReason()).contains(StopReason.STALL);
  }

  @Test
  void anEvaluationThatHangsIsTriedAgainAndThenFails() {
    Objective hanging =
        x -> {
          if (x[0] == 0.5) {
            calls.incrementAndGet();
            Thread.sleep(Long.MAX_VALUE);
          }
          return x[0];
        };
    Result result =
        Optimizer.minimize(hanging)
            .bounds(1, 0, 1)
            .start(0.5)
            .algorithm("de")
            .evaluations(4)
            .timeout(Duration.ofMillis(300))
            .retries(1)
            .run();
    assertThat(calls).hasValue(2);
    assertThat(result.firstFailure().orElseThrow()).contains("timed out");
    assertThat(result.hasBest()).isTrue();
  }

  @Test
  void anObjectiveThatOverwritesItsArgumentHarmsNothing() {
    Objective vandal =
        x -> {
          double value = sphere(x);
          Arrays.fill(x, 99);
          return value;
        };
    assertThat(inMode("master-worker", vandal).bounds(3, -5, 5).evaluations(2000).run().x())
        .isEqualTo(
            inMode("master-worker", OptimizerTest::sphere)
                .bounds(3, -5, 5)
                .evaluations(2000)
                .run()
                .x());
  }

  @Test
  void mixedVariablesAndConstraintsOfBothFormsWorkTogether() {
    ConstrainedObjective profit =
        new ConstrainedObjective() {
          @Override
          public int inequalities() {
            return 1;
          }

          @Override
          public double value(double[] x, double[] g, double[] h) {
            g[0] = x[0] - 4.5;
            return x[0] + x[1] + x[2];
          }
        };
    Result result =
        Optimizer.maximize(profit)
            .variables(
                Variable.integer("n", 1, 9),
                Variable.choice("alloy", "steel", "brass"),
                Variable.real("r", 0, 9))
            .equality(x -> x[2] - 2)
            .seed(1)
            .evaluations(20_000)
            .run();
    assertThat(result.variables()).containsAllEntriesOf(Map.of("n", 4L, "alloy", "brass"));
    assertThat(result.value()).isCloseTo(7.0001, within(1e-6));
    assertThat(result.feasible()).isTrue();
  }

  @Test
  void withNoFeasiblePointTheLeastViolatingIsMarked() {
    Result result =
        Optimizer.minimize(x -> x[0])
            .bounds(1, -10, 10)
            .inequality(x -> 20 - x[0])
            .seed(1)
            .evaluations(5000)
            .run();
    assertThat(result.feasible()).isFalse();
    assertThat(result.violation()).isCloseTo(10, within(1e-6));
  }

  @Test
  void migrantsSpreadAGoodStartOnlyAlongATopology() {
    for (String topology : List.of("ring", "torus", "star", "full", "random", "none")) {
      AtomicInteger near = new AtomicInteger();
      Objective needle =
          x -> {
            near.addAndGet(x[0] == 0.125 ? 1 : 0);
            return x[0] == 0.125 ? 0 : 1;
          };
      // With F = 0 every trial is a copy of its island's best.
      Optimizer.minimize(needle)
          .bounds(1, 0, 1)
          .start(0.125)
          .algorithm("de/best/1/bin")
          .set("F", 0)
          .set("population", 10)
          .seed(1)
          .islands(4)
          .set("islands.topology", topology)
          .set("islands.interval", 2)
          .set("generations", 20)
          .run();
      if (topology.equals("none")) {
        assertThat(near).hasValue(1 + 20 * 10);
      } else {
        assertThat(near.get()).as(topology).isGreaterThan(3 * 20 * 10);
      }
    }
  }

  @Test
  void askAndTellGivesTheBitsOfRun() {
    AskTell search = Optimizer.maximize().bounds(4, -5, 5).seed(3).evaluations(1234).askTell(1, 0);
    assertThatThrownBy(() -> search.tell(new double[1])).hasMessageContaining("ask first");
    while (!search.isDone()) {
      double[][] points = search.ask();
      assertThat(search.ask()).isEqualTo(points);
      search.tell(
          Arrays.stream(points).mapToDouble(x -> -sphere(x)).toArray(),
          Arrays.stream(points).map(x -> new double[] {1 - x[0]}).toArray(double[][]::new));
    }
    Result direct =
        Optimizer.maximize(x -> -sphere(x))
            .inequality(x -> 1 - x[0])
            .bounds(4, -5, 5)
            .seed(3)
            .evaluations(1234)
            .run();
    assertThat(search.result().x()).isEqualTo(direct.x());
    assertThat(search.result().evaluations()).isEqualTo(1234);
    assertThat(search.ask()).isEmpty();
  }

  @Test
  void whatCannotRunIsRefusedBeforeAnyEvaluation() {
    Objective counted = x -> calls.incrementAndGet();
    assertThatThrownBy(
            () -> Optimizer.minimize(counted).bounds(100_000, 0, 1).algorithm("cma-es").run())
        .hasMessageContainingAll("GB of memory", "sep-cma-es");
    assertThatThrownBy(
            () ->
                Optimizer.minimize(counted)
                    .bounds(2, 0, 1)
                    .algorithm("cma-es")
                    .set("mode", "async")
                    .run())
        .hasMessageContaining("search.mode");
    assertThat(calls).hasValue(0);
  }
}
