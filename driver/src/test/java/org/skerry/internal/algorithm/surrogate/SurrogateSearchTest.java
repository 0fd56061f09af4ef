package org.skerry.internal.algorithm.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skerry.internal.algorithm.Catalog;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.settings.Settings;

/** What a caller that shares its rounds with other methods relies on. */
class SurrogateSearchTest {
  private static final int N = 5;

  private long ticket;

  @Test
  void theBatchIsTheSlotsAndTheDesignFillsWholeBatches() {
    for (int slots : new int[] {1, 3, 64}) {
      var search =
          Catalog.create("surrogate", Settings.search(Map.of()))
              .start(context(1000).withSlots(slots));
      assertThat(search.ask().size() % slots).isZero();
      search.tell(scored(((GivenPoints) search.ask()).points(), SurrogateSearchTest::valley));
      assertThat(search.ask().size()).isEqualTo(slots);
    }
  }

  @Test
  void roundsMayChangeInSize() {
    SurrogateSearch search = new SurrogateSearch(context(1000), 64);
    for (int size : new int[] {64, 3, 40, 1, 64, 9, 30, 64}) {
      round(search, size, SurrogateSearchTest::valley);
    }
    assertThat(search.emigrants(1).get(0).value()).isLessThan(1e-8);
  }

  @Test
  void aBetterPointFromElsewhereIsRefinedDespiteItsProbes() {
    ToDoubleFunction<double[]> withWell =
        x -> Math.min(valley(x), 1e3 * Arrays.stream(x).map(v -> (v + 3) * (v + 3)).sum() - 100);
    SurrogateSearch search = new SurrogateSearch(context(1000), 16);
    IntStream.range(0, 10).forEach(i -> round(search, 16, withWell));
    assertThat(search.emigrants(1).get(0).value()).isNotNegative();
    List<double[]> probes = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      probes.add(Vectors.filled(N, -2.9));
      probes.get(i)[i % N] += 1e-10 * i;
    }
    EvaluatedGeneration evaluated = scored(probes, withWell);
    IntStream.range(0, probes.size()).forEach(i -> search.observe(evaluated, i));
    IntStream.range(0, 20).forEach(i -> round(search, 16, withWell));
    assertThat(search.emigrants(1).get(0).value()).isCloseTo(-100, within(1e-4));
  }

  @Test
  void aLongRunStaysBoundedAndIsRestoredExactly() {
    ToDoubleFunction<double[]> rugged =
        x -> Arrays.stream(x).map(v -> v * v - 9 * Math.cos(7 * v)).sum();
    SurrogateSearch search = new SurrogateSearch(context(3000), 100);
    for (int i = 0; i < 70; i++) {
      SurrogateSearch restored = new SurrogateSearch(context(3000), 1);
      restored.restore(search.save());
      round(search, 100, rugged);
      if (i % 5 == 0) {
        ticket -= 100;
        round(restored, 100, rugged);
        assertThat(restored.save()).isEqualTo(search.save());
      }
    }
    assertThat(search.emigrants(7000)).hasSizeLessThanOrEqualTo(TrainingSet.CAPACITY);
    assertThat(search.emigrants(1).get(0).value()).isCloseTo(-9 * N, within(1e-6));
  }

  @Test
  void extremeAndConstantValuesGiveFullRoundsInTheBox() {
    List<ToDoubleFunction<double[]>> functions =
        List.of(
            x -> 7,
            x -> Double.MAX_VALUE * Math.sin(x[0]),
            x -> 1e-310 * valley(x),
            x -> x[0] > 0 ? Double.POSITIVE_INFINITY : Math.exp(-100 * x[1]),
            x -> Math.floor(x[0] / 3),
            x -> x[0]);
    for (ToDoubleFunction<double[]> function : functions) {
      ticket = 0;
      SurrogateSearch search = new SurrogateSearch(context(1000), 12);
      for (int i = 0; i < 80; i++) {
        assertThat(round(search, 12, function))
            .allMatch(x -> Arrays.stream(x).allMatch(v -> Math.abs(v) <= 5));
      }
    }
  }

  private static double valley(double[] x) {
    return IntStream.range(0, N)
        .mapToDouble(j -> Math.pow(4, j) * Math.pow(x[j] + x[(j + 1) % N] - 1, 2))
        .sum();
  }

  private List<double[]> round(
      SurrogateSearch search, int size, ToDoubleFunction<double[]> function) {
    search.setBatchSize(size);
    List<double[]> points =
        IntStream.range(0, size).mapToObj(i -> search.propose(ticket + i)).toList();
    for (double[] point : points) {
      search.accept(ticket++, scored(List.of(point), function));
    }
    return points;
  }

  private static EvaluatedGeneration scored(
      List<double[]> points, ToDoubleFunction<double[]> function) {
    Scores scores = new Scores(points.size(), 0);
    for (int i = 0; i < points.size(); i++) {
      scores.set(i, function.applyAsDouble(points.get(i)), 0, new double[0]);
    }
    return new EvaluatedGeneration(
        new GivenPoints(points), N, scores, Ranking.STRICT, new Scratch());
  }

  private static SearchContext context(long budget) {
    SearchContext.ProblemTraits traits = new SearchContext.ProblemTraits(0, 0, 0, true, false);
    return new SearchContext(Box.cube(N, -5, 5), 1, budget, 1, List.of(), traits);
  }
}
