package org.skerry.internal.model;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankingTest {
  @Test
  void feasibleComeFirstThenInfeasibleThenFailed() {
    double[] values = {NaN, -9, POSITIVE_INFINITY, 2, -50, 1, 2, 0};
    double[] violations = {POSITIVE_INFINITY, 0.5, 0, 0, 3, 0, 0, POSITIVE_INFINITY};
    assertThat(Ranking.STRICT.order(values, violations, 8)).containsExactly(5, 3, 6, 2, 1, 4, 7, 0);
    assertThat(new Ranking(1).order(values, violations, 8)).containsExactly(1, 5, 3, 6, 2, 4, 7, 0);
    assertThat(Ranking.STRICT.best(values, violations, 8)).isEqualTo(5);
  }

  @Test
  void orderAgreesWithAStableSort() {
    Random random = new Random(1);
    for (int size = 0; size < 150; size++) {
      double[] values = random.ints(size, -9, 9).asDoubleStream().toArray();
      double[] violations = random.ints(size, 0, size % 2 == 0 ? 1 : 3).asDoubleStream().toArray();
      int[] expected =
          IntStream.range(0, size)
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingDouble(i -> violations[i])
                      .thenComparingDouble(i -> values[i]))
              .mapToInt(i -> i)
              .toArray();
      assertThat(Ranking.STRICT.order(values, violations, size)).isEqualTo(expected);
    }
  }

  @Test
  void orderAgreesWithAComparatorOnAnyNumbersAndFailures() {
    Random random = new Random(2);
    double[] special = {
      NaN,
      -NaN,
      POSITIVE_INFINITY,
      -POSITIVE_INFINITY,
      0.0,
      -0.0,
      Double.MIN_VALUE,
      -Double.MAX_VALUE
    };
    List<DoubleSupplier> kinds =
        List.of(
            random::nextGaussian,
            () -> special[random.nextInt(special.length)],
            () -> Double.longBitsToDouble(random.nextLong()),
            () -> Math.scalb(random.nextDouble(), -random.nextInt(1100)),
            () -> -3 + random.nextInt(300) * Math.ulp(3.0),
            () -> random.nextInt(3),
            () -> 7);
    for (int trial = 0; trial < 2000; trial++) {
      int size = random.nextInt(trial % 100 == 0 ? 20_000 : 120);
      DoubleSupplier usual = kinds.get(random.nextInt(kinds.size()));
      DoubleSupplier rare = kinds.get(random.nextInt(kinds.size()));
      double[] values =
          DoubleStream.generate(() -> (random.nextInt(10) > 0 ? usual : rare).getAsDouble())
              .limit(size + 2L)
              .toArray();
      int levels = 1 + random.nextInt(3);
      double[] violations =
          Arrays.stream(values)
              .map(value -> Double.isNaN(value) ? POSITIVE_INFINITY : random.nextInt(levels))
              .toArray();
      double epsilon = random.nextInt(2);
      // Adding 0 makes the two zeros tie, as they do for the operator <.
      Comparator<Integer> byValue = Comparator.comparingDouble(i -> values[i] + 0.0);
      Comparator<Integer> byViolation =
          Comparator.comparingDouble(i -> violations[i] <= epsilon ? 0 : violations[i]);

      assertThat(new Ranking(epsilon).order(values, violations, size))
          .isEqualTo(sorted(size, byViolation.thenComparing(byValue)));
      assertThat(Ranking.ascending(values)).isEqualTo(sorted(values.length, byValue));
    }
  }

  private static int[] sorted(int size, Comparator<Integer> comparator) {
    return IntStream.range(0, size).boxed().sorted(comparator).mapToInt(i -> i).toArray();
  }

  @Test
  void theBestFewComeInOrderWithTiesByIndex() {
    double[] values = new Random(1).ints(60, 0, 20).asDoubleStream().toArray();
    for (int count = 1; count <= values.length; count++) {
      assertThat(Ranking.STRICT.top(values, new double[60], 60, count))
          .containsExactly(
              IntStream.range(0, 60)
                  .boxed()
                  .sorted(Comparator.comparingDouble(i -> values[i]))
                  .limit(count)
                  .mapToInt(i -> i)
                  .toArray());
    }
  }
}
