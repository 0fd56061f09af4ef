package org.skerry.internal.algorithm.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.Optimizer;
import org.skerry.internal.algorithm.Catalog;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.model.ObjectiveFunction;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.model.ThreadLocalObjective;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.search.AsyncSearch;
import org.skerry.internal.search.ByHand;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.search.TestRuns;
import org.skerry.internal.settings.Settings;
import org.skerry.problem.Variable;

/** What {@code auto} makes of many slots. */
class AutoWidthTest {
  /** The kinds of problem for which {@code auto} runs different methods. */
  enum WidthCase {
    PLAIN(5, 0, false, false),
    CONSTRAINED(5, 1, false, false),
    MIXED(5, 1, true, false),
    NOISY(5, 0, false, true),
    LARGE(210, 0, false, false),
    LARGE_CONSTRAINED(410, 1, false, false),
    LARGE_NOISY(210, 0, true, true);

    private final int dimension;
    private final int constraints;
    private final boolean mixed;
    private final boolean noisy;

    WidthCase(int dimension, int constraints, boolean mixed, boolean noisy) {
      this.dimension = dimension;
      this.constraints = constraints;
      this.mixed = mixed;
      this.noisy = noisy;
    }

    Problem problem(boolean expensive) {
      SearchSpace space =
          mixed
              ? SearchSpace.of(
                  Variable.real("x", -5, 5).size(dimension - 2),
                  Variable.integer("n", -5, 5),
                  Variable.choice("c", 3, 0, 1))
              : SearchSpace.cube(dimension, -5, 5);
      return Problem.minimize(space, new RippledBowl(constraints, noisy, expensive));
    }
  }

  /** It fails in a part of the box. */
  private record RippledBowl(int inequalities, boolean noisy, boolean expensive)
      implements ObjectiveFunction {
    @Override
    public ThreadLocalObjective forThread() {
      return (x, noise, responses) -> {
        Arrays.fill(responses, x[0] + x[1] - 1.5);
        double sum = x[2] < -4 ? Double.NaN : -Math.cos(3 * x[0] * x[1]);
        for (double coordinate : x) {
          sum += (coordinate - 1) * (coordinate - 1);
        }
        return sum;
      };
    }
  }

  private static AsyncSearch start(Problem problem, long budget, int slots) {
    SearchContext context = SearchContext.of(problem, 1, budget, List.of()).withSlots(slots);
    return (AsyncSearch) Catalog.create("auto", Settings.search(Map.of())).start(context);
  }

  private static double[][] points(Generation generation, Problem problem) {
    double[][] points = new double[generation.size()][problem.space().box().dimension()];
    for (int i = 0; i < points.length; i++) {
      generation.build(i, points[i], new Scratch());
    }
    return points;
  }

  /** The run goes past its budget, as one with a time limit does. */
  @ParameterizedTest
  @EnumSource
  void everyRoundOfAnExpensiveProblemFillsTheSlotsWithNewPoints(WidthCase kind) {
    Problem problem = kind.problem(true);
    for (int slots : new int[] {5, 48}) {
      Search search = start(problem, 20L * slots, slots);
      Set<DoubleBuffer> distinct = new HashSet<>();
      for (int round = 0; round < 30; round++) {
        double[][] points = points(search.ask(), problem);
        assertThat(points).hasNumberOfRows(slots);
        Arrays.stream(points).map(DoubleBuffer::wrap).forEach(distinct::add);
        search.tell(ByHand.score(problem, search.ask()));
      }
      assertThat(distinct).hasSizeGreaterThan(27 * slots);
    }
  }

  /** Neither limit would last for the rounds of a design, or of one move along every axis. */
  @ParameterizedTest
  @CsvSource({"30, generations, 10", "30, stall, 3", "250, generations, 10", "250, stall, 3"})
  void limitsInGenerationsLetAnExpensiveRunUseItsFirstPoints(int dimension, String key, int limit) {
    Optimizer optimizer =
        Optimizer.minimize(x -> Arrays.stream(x).map(one -> (one - 1) * (one - 1)).sum())
            .bounds(dimension, -5, 5)
            .expensive()
            .seed(1)
            .target(1)
            .set(key, limit);
    assertThat(optimizer.run().value()).isLessThan(dimension / 2.0);
  }

  @ParameterizedTest
  @EnumSource
  void cheapGenerationsFillWholeRoundsAndSurviveRestores(WidthCase kind) {
    assertRestores(kind.problem(false), 20_000, 37);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "MIXED"})
  void theSurrogateAndEpisodesSideBySideSurviveRestores(WidthCase kind) {
    assertRestores(kind.problem(true), 1400, 11);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 16})
  void aShortExpensiveRunEqualsOneOfTheSurrogate(int slots) {
    Problem problem = WidthCase.MIXED.problem(true);
    RunStatistics auto = TestRuns.run(problem, "auto", 1, 15L * slots, "slots", slots);
    RunStatistics surrogate = TestRuns.run(problem, "surrogate", 1, 15L * slots, "slots", slots);
    assertThat(auto.best().point()).containsExactly(surrogate.best().point());
  }

  /** A seeded run has four slots unless it says otherwise, and may be on a far wider cluster. */
  @Test
  void aLargeProblemOnTheDefaultSlotsKeepsItsGenerationsWide() {
    RunStatistics run = TestRuns.run(WidthCase.LARGE.problem(true), "auto", 1, 2000, "slots", 4);
    assertThat(run.evaluations() / run.evaluatedGenerations()).isGreaterThan(64);
  }

  private static void assertRestores(Problem problem, long budget, int slots) {
    Search straight = start(problem, budget, slots);
    Search restored = start(problem, budget, slots);
    for (int spent = 0, round = 0; spent < budget; round++) {
      if (round % 2 == 0) {
        restored.ask();
      }
      if (round % 3 == 0) {
        byte[] saved = restored.save();
        restored = start(problem, budget, slots);
        restored.restore(saved);
      }
      int size = straight.ask().size();
      assertThat(size % slots).isZero();
      straight.tell(ByHand.score(problem, straight.ask()));
      restored.tell(ByHand.score(problem, restored.ask()));
      spent += size;
    }
    assertThat(restored.save()).isEqualTo(straight.save());
  }

  /** Results come back in random order, so most generations wait for a late one. */
  @ParameterizedTest
  @CsvSource({"6, 20000", "300, 60000"})
  void asyncModeKeepsAllSlotsBusyAndConverges(int dimension, long budget) {
    Problem problem =
        TestRuns.problem(
            dimension,
            -5,
            5,
            x ->
                IntStream.range(0, x.length)
                    .mapToDouble(j -> (j + 1) * Math.pow(x[j] - 1, 2))
                    .sum());
    AsyncSearch search = start(problem, budget, 64);
    RandomStream random = new RandomStream(2);
    List<Map.Entry<Long, double[]>> running = new ArrayList<>();
    for (long ticket = 0; ticket < budget; ticket++) {
      running.add(Map.entry(ticket, search.propose(ticket)));
      if (running.size() == 64) {
        Map.Entry<Long, double[]> ended = running.remove(random.below(64));
        search.accept(
            ended.getKey(), ByHand.score(problem, new GivenPoints(List.of(ended.getValue()))));
      }
    }
    assertThat(search.emigrants(1).get(0).value()).isLessThan(1e-8);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 17})
  void moreSlotsReachTheOptimumOfACheapProblemInFarFewerRounds(int function) {
    Benchmark benchmark = Benchmarks.create("bbob/f" + function, BenchmarkOptions.of(5, 30));
    assertThat(10 * roundsToSolve(benchmark, 128)).isLessThan(roundsToSolve(benchmark, 1));
  }

  private static long roundsToSolve(Benchmark benchmark, int slots) {
    long budget = 500_000;
    Search search = start(benchmark.problem(), budget, slots);
    long spent = 0;
    do {
      spent += search.ask().size();
      search.tell(ByHand.score(benchmark.problem(), search.ask()));
      assertThat(spent).isLessThan(budget);
    } while (search.emigrants(1).get(0).value() > benchmark.optimum() + 1e-8);
    return spent / slots;
  }
}
