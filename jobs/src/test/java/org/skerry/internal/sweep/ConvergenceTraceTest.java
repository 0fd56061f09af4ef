package org.skerry.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.skerry.internal.sweep.ConvergenceTrace.TraceRecorder;

class ConvergenceTraceTest {
  private static final int EVALUATIONS = 20_000;
  private static final double SUCCESS = 3.3e-5;
  private static final List<Long> CHOSEN = List.of(777L, 12_345L);
  private static final BenchmarkCase.RunRules RULES =
      new BenchmarkCase.RunRules(
          false, 0, null, null, null, SUCCESS, CHOSEN, null, null, null, null);

  @Test
  void traceIsExactAtItsCountsAndLevels() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      TraceRecorder recorder = new TraceRecorder(0, RULES);
      double[] bestErrors = new double[EVALUATIONS + 1];
      bestErrors[0] = 1e6;
      for (int at = 1; at <= EVALUATIONS; at++) {
        boolean improves = at == 1 || random.nextBoolean();
        bestErrors[at] = bestErrors[at - 1] * (improves ? 1 - 0.01 * random.nextDouble() : 1);
        if (improves) {
          recorder.improved(at, bestErrors[at], 0);
        }
      }
      ConvergenceTrace trace = recorder.finish();

      assertThat(trace.errors()).hasSizeLessThan(160);
      LongStream.concat(
              ConvergenceTrace.evaluationCounts(EVALUATIONS),
              CHOSEN.stream().mapToLong(Long::longValue))
          .forEach(count -> assertThat(trace.errorAt(count)).isEqualTo(bestErrors[(int) count]));
      DoubleStream.concat(
              IntStream.rangeClosed(ConvergenceTrace.LOWEST_LEVEL, 25)
                  .mapToDouble(ConvergenceTrace::errorLevel),
              DoubleStream.of(SUCCESS))
          .forEach(
              level ->
                  assertThat(trace.hittingTime(level))
                      .isEqualTo(
                          LongStream.rangeClosed(1, EVALUATIONS)
                              .filter(at -> bestErrors[(int) at] <= level)
                              .findFirst()));
    }
  }

  @Test
  void infeasiblePointsDoNotCount() {
    TraceRecorder recorder = new TraceRecorder(10, RULES);
    recorder.improved(1, 5, 2);
    recorder.improved(9, 14, 0);
    ConvergenceTrace trace = recorder.finish();

    assertThat(trace.errorAt(8)).isInfinite();
    assertThat(trace.errorAt(9)).isEqualTo(4);
    assertThat(trace.hittingTime(SUCCESS)).isEmpty();
  }
}
