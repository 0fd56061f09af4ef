package org.skerry.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TopRanksTest {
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
