package org.skerry.internal.algorithm.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.ObjectiveFunction;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.model.Scorer;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.search.TestRuns;
import org.skerry.problem.Variable;

class LocalSearchTest {
  static final List<Function<SearchContext, LocalSearch>> METHODS =
      List.of(
          LocalSearch::lbfgs,
          LocalSearch::sqp,
          LocalSearch::hookeJeeves,
          LocalSearch::axisScan,
          LocalSearch::polish);

  @Test
  void lbfgsFollowsRosenbrocksValley() {
    Problem valley =
        TestRuns.problem(2, -5, 5, x -> 100 * square(x[1] - x[0] * x[0]) + square(1 - x[0]));
    Individual best = minimize(valley, LocalSearch::lbfgs, 400, new double[] {-1.2, 1});
    assertThat(best.point()).containsExactly(new double[] {1, 1}, within(1e-6));
  }

  @Test
  void lbfgsSolvesABadlyScaledProblemOfAThousandVariablesInAFewGradients() {
    double[] weights =
        IntStream.range(0, 1000).mapToDouble(j -> Math.pow(1e6, j / 999.0)).toArray();
    Problem ellipsoid =
        TestRuns.problem(
            1000,
            -5,
            5,
            x -> {
              double sum = 0;
              for (int j = 0; j < x.length; j++) {
                sum += weights[j] * square(x[j] - 1);
              }
              return sum;
            });
    assertThat(minimize(ellipsoid, LocalSearch::lbfgs, 10_000, new double[1000]).value())
        .isLessThan(1e-4);
  }

  @Test
  void everyMethodEndsExactlyOnABound() {
    Problem roots =
        TestRuns.problem(3, 0, 1, x -> Math.sqrt(x[0]) + Math.sqrt(1 - x[1]) + square(x[2] - 0.3));
    for (var method : METHODS) {
      double[] best = minimize(roots, method, 3000, new double[] {0.5, 0.5, 0.5}).point();
      assertThat(best).containsExactly(new double[] {0, 1, 0.3}, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"g04", "g05", "g06", "g07", "g09", "g10", "g11"})
  void sqpReachesPublishedOptimaFromARandomPoint(String name) {
    Benchmark benchmark = cec2006(name);
    Individual best = minimize(benchmark.problem(), LocalSearch::sqp, 1000);
    assertThat(best.violation()).isZero();
    assertThat(best.value()).isCloseTo(benchmark.optimum(), within(1e-6));
  }

  @Test
  void patternSearchHandlesKinksIntegersAndCategories() {
    SearchSpace space =
        SearchSpace.of(
            Variable.real("a", -9, 9),
            Variable.integer("n", -500, 500),
            Variable.choice("c", "p", "q", "r", "s"));
    double[] costs = {1, 5, 0, 4};
    ObjectiveFunction function =
        () ->
            (x, noise, responses) -> Math.abs(x[0] - 2) + Math.abs(x[1] - 377) + costs[(int) x[2]];
    Individual best =
        minimize(Problem.minimize(space, function), LocalSearch::hookeJeeves, 2000, new double[3]);
    assertThat(space.decode(best.point())).containsExactly(new double[] {2, 377, 2}, within(1e-8));
  }

  @Test
  void axisScanFindsTheLowestOfManySeparableMinima() {
    Benchmark rastrigin = Benchmarks.create("bbob/f3", BenchmarkOptions.of(20, 1));
    Individual best = minimize(rastrigin.problem(), LocalSearch::axisScan, 4000);
    assertThat(best.value() - rastrigin.optimum()).isLessThan(1e-8);
  }

  @Test
  void everyMethodSurvivesFailuresInfinitiesAndPlateaus() {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 7}) {
      Problem half =
          TestRuns.problem(2, -1, 1, x -> x[0] > 0 ? bad : square(x[0] + 0.5) + square(x[1]));
      for (var method : METHODS) {
        assertThat(minimize(half, method, 4000, new double[] {0.5, 0.5}).value()).isLessThan(1e-10);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 24, 200})
  void everyMethodGoesOnFromASavedStateWithTheSameBits(int slots) {
    Problem problem = cec2006("g09").problem();
    SearchContext context = SearchContext.of(problem, 5, 200L * slots, List.of()).withSlots(slots);
    for (var method : METHODS) {
      LocalSearch straight = method.apply(context);
      LocalSearch restored = method.apply(context);
      for (int generation = 0; generation < (slots == 1 ? 200 : 50); generation++) {
        step(problem, straight);
        step(problem, restored);
        byte[] saved = restored.save();
        restored = method.apply(context);
        restored.restore(saved);
      }
      assertThat(restored.save()).isEqualTo(straight.save());
    }
  }

  private static Benchmark cec2006(String name) {
    return Benchmarks.create(
        "cec2006/" + name, new BenchmarkOptions(OptionalInt.empty(), 1, false, 0, null));
  }

  /** Plans for half of the evaluations, which leaves room for the local search after a scan. */
  private static Individual minimize(
      Problem problem,
      Function<SearchContext, LocalSearch> method,
      int evaluations,
      double[]... starts) {
    LocalSearch search =
        method.apply(SearchContext.of(problem, 1, evaluations / 2, List.of(starts)));
    int spent = 0;
    while (spent < evaluations) {
      spent += step(problem, search);
    }
    return search.best();
  }

  static int step(Problem problem, LocalSearch search) {
    Box box = problem.space().box();
    Generation generation = search.ask();
    Scorer scorer = new Scorer(problem);
    Scores scores = new Scores(generation.size(), problem.responseCount());
    Scratch scratch = new Scratch();
    double[] point = new double[box.dimension()];
    for (int i = 0; i < generation.size(); i++) {
      generation.build(i, point, scratch);
      for (int j = 0; j < point.length; j++) {
        if (box.clip(j, point[j]) != point[j]) {
          throw new AssertionError("outside the box: " + point[j]);
        }
      }
      scorer.score(point, 0, scores, i);
    }
    search.tell(new EvaluatedGeneration(generation, point.length, scores, Ranking.STRICT, scratch));
    return generation.size();
  }

  private static double square(double v) {
    return v * v;
  }
}
