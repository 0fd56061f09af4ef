package org.skerry.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TracerTest {
  private static final int EVALUATIONS = 20_000;
  private static final double SUCCESS = 3.3e-5;
  private static final List<Long> CHOSEN = List.of(777L, 12_345L);
  private static final TestCase.Rules RULES =
      new TestCase.Rules(false, 0, null, null, null, SUCCESS, CHOSEN, null);

  @Test
  void thinTraceAnswersAsTheWholeCourseDoes() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      Tracer tracer = new Tracer(0, RULES);
      double[] course = new double[EVALUATIONS + 1];
      course[0] = 1e6;
      for (int at = 1; at <= EVALUATIONS; at++) {
        boolean gains = at == 1 || random.nextBoolean();
        course[at] = course[at - 1] * (gains ? 1 - 0.01 * random.nextDouble() : 1);
        if (gains) {
          tracer.improved(at, course[at], 0);
        }
      }
      Trace trace = tracer.finish();

      assertThat(trace.errors()).hasSizeLessThan(160);
      LongStream.concat(Trace.counts(EVALUATIONS), CHOSEN.stream().mapToLong(Long::longValue))
          .forEach(count -> assertThat(trace.errorAt(count)).isEqualTo(course[(int) count]));
      DoubleStream.concat(
              IntStream.rangeClosed(Trace.LOWEST_LEVEL, 25).mapToDouble(Trace::level),
              DoubleStream.of(SUCCESS))
          .forEach(
              level ->
                  assertThat(trace.hit(level))
                      .isEqualTo(
                          LongStream.rangeClosed(1, EVALUATIONS)
                              .filter(at -> course[(int) at] <= level)
                              .findFirst()));
    }
  }

  @Test
  void infeasiblePointsDoNotCount() {
    Tracer tracer = new Tracer(10, RULES);
    tracer.improved(1, 5, 2);
    tracer.improved(9, 14, 0);
    Trace trace = tracer.finish();

    assertThat(trace.errorAt(8)).isInfinite();
    assertThat(trace.errorAt(9)).isEqualTo(4);
    assertThat(trace.hit(SUCCESS)).isEmpty();
  }
}
