package org.skerry.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.AskTell;
import org.skerry.Optimizer;
import org.skerry.Result;
import org.skerry.StopReason;
import org.skerry.internal.execution.SlotUse;
import org.skerry.internal.execution.spark.SparkExecutors;
import org.skerry.internal.model.JavaObjective;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.settings.Settings;
import org.skerry.problem.Objective;
import org.skerry.problem.Variable;

class SlotsTest {
  private static double sphere(double[] x) {
    return Arrays.stream(x).map(one -> one * one).sum();
  }

  private static Problem problem(boolean expensive) {
    return Problem.minimize(
        SearchSpace.cube(3, -1, 2), JavaObjective.of(SlotsTest::sphere, false, expensive));
  }

  private static Optimizer onSixThreads() {
    return Optimizer.minimize(SlotsTest::sphere)
        .bounds(3, -1, 2)
        .algorithm("jade")
        .evaluations(20)
        .threads(6);
  }

  @Test
  void theDefaultFollowsTheSeedTheCostAndTheMode() {
    assertThat(onSixThreads().run().slots()).isEqualTo(1);
    assertThat(onSixThreads().expensive().run().slots()).isEqualTo(6);
    assertThat(onSixThreads().expensive().seed(1).run().slots()).isEqualTo(4);
    assertThat(onSixThreads().expensive().seed(1).set("mode", "async").run().slots()).isEqualTo(6);
    assertThat(onSixThreads().seed(1).set("slots", "cluster").run().slots()).isEqualTo(6);
    assertThat(onSixThreads().slots(50).run().slots()).isEqualTo(50);
    assertThat(Optimizer.minimize().bounds(3, -1, 2).expensive().askTell().result().slots())
        .isEqualTo(4);
  }

  @Test
  void badSlotsAreRefused() {
    for (Object bad : List.of(0, 2.5, 1e9, "all", true, List.of(8))) {
      assertThatThrownBy(() -> onSixThreads().set("slots", bad).run())
          .hasMessageStartingWith("search.slots: must be a whole number");
    }
  }

  @Test
  void aRunOnTheDriverCountsItsThreadsAndDoesNotStartSpark() {
    Runnable noSpark =
        () -> {
          throw new AssertionError("Spark was started");
        };
    try (SparkExecutors local = new SparkExecutors("local[9]", List.of(), Map.of(), noSpark)) {
      assertThat(
              RunConfig.of(Map.of("slots", "cluster"))
                  .resolveSlots(problem(false), local, 9, Assertions::fail)
                  .slots()
                  .resolved())
          .isEqualTo(9);
      assertThat(
              RunConfig.of(Map.of("placement", "driver"))
                  .resolveSlots(problem(true), local, 9, Assertions::fail)
                  .slots()
                  .resolved())
          .isEqualTo(9);
    }
  }

  @Test
  void islandsShareTheSlots() {
    for (int slots : new int[] {2, 20}) {
      RunConfig config =
          RunConfig.read(
              Settings.search(Map.of("slots", slots)), new Settings("islands", Map.of("count", 3)));
      assertThat(
              IntStream.range(0, 3)
                  .map(i -> new SearchAllocation(problem(true), config, i).context().slots()))
          .isEqualTo(slots == 2 ? List.of(1, 1, 1) : List.of(7, 7, 6));
    }
  }

  private static long planned(boolean expensive, Map<String, ?> limits) {
    Map<String, Object> search = new HashMap<>(limits);
    search.put("slots", 64);
    return new SearchAllocation(problem(expensive), RunConfig.of(search), 0).context().budget();
  }

  @Test
  void anOpenEndedRunPlansForRoundsButTheDefaultBudgetDoesNotGrow() {
    assertThat(planned(true, Map.of("time", "1h"))).isEqualTo(40 * 64);
    assertThat(planned(true, Map.of("stall", 5))).isEqualTo(40 * 64);
    assertThat(planned(true, Map.of("generations", 99))).isEqualTo(100 * 64);
    assertThat(planned(true, Map.of("generations", 9, "time", "1h"))).isEqualTo(10 * 64);
    assertThat(planned(true, Map.of("evaluations", 200, "time", "1h"))).isEqualTo(200);
    assertThat(planned(true, Map.of())).isEqualTo(100);
    assertThat(planned(false, Map.of("time", "1h"))).isEqualTo(100_000);
  }

  static List<String> namedAlgorithms() {
    return List.of(
        "de",
        "jade",
        "jde",
        "sade",
        "degl",
        "shade",
        "l-shade",
        "l-srtde",
        "pso",
        "es/1+1",
        "es/plus",
        "es/comma",
        "cma-es",
        "ipop-cma-es",
        "bipop-cma-es",
        "sep-cma-es",
        "lm-ma-es");
  }

  private static Optimizer askTell(String algorithm, long evaluations) {
    return Optimizer.minimize()
        .bounds(8, -1, 2)
        .algorithm(algorithm)
        .evaluations(evaluations)
        .seed(3);
  }

  /** Returns the size of each generation but the last, which the budget may cut. */
  private static List<Integer> sizes(Optimizer optimizer) {
    AskTell search = optimizer.askTell();
    List<Integer> sizes = new ArrayList<>();
    while (!search.isDone()) {
      double[][] points = search.ask();
      sizes.add(points.length);
      // The steps make the strategies restart.
      search.tell(Arrays.stream(points).mapToDouble(x -> Math.floor(sphere(x))).toArray());
    }
    return sizes.subList(0, sizes.size() - 1);
  }

  @ParameterizedTest
  @MethodSource("namedAlgorithms")
  void generationsFillWholeRounds(String algorithm) {
    for (int slots : new int[] {7, 64, 300}) {
      assertThat(sizes(askTell(algorithm, 20_000).slots(slots)))
          .isNotEmpty()
          .allMatch(size -> size % slots == 0, "a multiple of " + slots);
    }
  }

  @ParameterizedTest
  @MethodSource("namedAlgorithms")
  void aGivenPopulationAndTheDefaultSlotsChangeNoSize(String algorithm) {
    assertThat(sizes(askTell(algorithm, 1500).set("population", 21).slots(64)))
        .isEqualTo(sizes(askTell(algorithm, 1500).set("population", 21)));
    assertThat(sizes(askTell(algorithm, 1500).expensive()))
        .isEqualTo(sizes(askTell(algorithm, 1500).expensive().slots(1)));
  }

  @Test
  void aShrinkingPopulationFallsToOneRound() {
    // 18 members for each of 8 variables are 144, which take 5 rounds of 32.
    assertThat(sizes(askTell("l-shade", 20_000).slots(32)).stream().distinct())
        .containsExactly(160, 128, 96, 64, 32);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jade", "l-shade", "cma-es", "es/1+1"})
  void aSmallBudgetStillLastsForFourGenerations(String algorithm) {
    assertThat(sizes(askTell(algorithm, 500).slots(512))).containsExactly(125, 125, 125);
    assertThat(sizes(askTell(algorithm, 320).slots(64))).containsExactly(64, 64, 64, 64);
  }

  @Test
  void slotUseLeavesOutTheTimeBetweenSessions() {
    SlotUse first = new SlotUse();
    first.start(0);
    assertThat(first.share()).isEmpty();
    first.add(10, 2, 10_000_000_000L);
    first.add(5, 2, 10_000_000_000L);
    SlotUse second = new SlotUse();
    second.restore(first.save());
    second.start(500_000_000_000L);
    second.add(10, 8, 510_000_000_000L);
    assertThat(second.share().orElseThrow()).isCloseTo(25.0 / (20 + 80), within(1e-12));
  }

  /** The first evaluations end only once all slots have one, though the first starts are twins. */
  @Test
  void aDuplicateHoldsNoSlotInAsyncMode() {
    CountDownLatch full = new CountDownLatch(3);
    Objective waits =
        x -> {
          full.countDown();
          try {
            return full.await(30, TimeUnit.SECONDS) ? x[0] : Double.NaN;
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        };
    Result result =
        Optimizer.minimize(waits)
            .bounds(1, 0, 9)
            .start(1)
            .start(1)
            .start(1)
            .start(2)
            .start(3)
            .algorithm("jade")
            .set("mode", "async")
            .expensive()
            .threads(3)
            .evaluations(5)
            .run();
    assertThat(result.failedEvaluations()).isZero();
    assertThat(result.evaluations()).isEqualTo(5);
  }

  @Test
  void aUsedUpSpaceNeitherRunsAheadNorPilesUpThreads() {
    AtomicInteger calls = new AtomicInteger();
    AtomicInteger mostThreads = new AtomicInteger();
    int before = Thread.activeCount();
    Objective slow =
        x -> {
          calls.incrementAndGet();
          LockSupport.parkNanos(300_000_000);
          mostThreads.accumulateAndGet(Thread.activeCount(), Math::max);
          return x[0];
        };
    Result result =
        Optimizer.minimize(slow)
            .variables(Variable.integer("n", 1, 2))
            .algorithm("jade")
            .set("mode", "async")
            .expensive()
            .threads(4)
            .time(Duration.ofHours(1))
            .run();
    assertThat(result.stopReason()).contains(StopReason.STALL);
    assertThat(calls).hasValue(2);
    assertThat(mostThreads.get() - before).isLessThan(20);
  }

  @Test
  void asyncModeKeepsToGivenSlots() {
    AtomicInteger now = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Objective counted =
        x -> {
          most.accumulateAndGet(now.incrementAndGet(), Math::max);
          LockSupport.parkNanos(10_000_000);
          now.decrementAndGet();
          return x[0];
        };
    Optimizer.minimize(counted)
        .bounds(2, 0, 1)
        .algorithm("jade")
        .set("mode", "async")
        .expensive()
        .threads(8)
        .slots(2)
        .evaluations(30)
        .run();
    assertThat(most.get()).isBetween(1, 2);
  }
}
