package org.skerry.internal.problemfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.algorithm.Catalog;
import org.skerry.internal.model.ObjectiveFunction;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.ThreadLocalObjective;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.run.RunListener;
import org.skerry.internal.run.RunResult;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.run.Runner;
import org.skerry.internal.storage.Evaluation;
import org.skerry.internal.storage.Folder;
import org.skerry.problem.InvalidInputException;

/** Expensive formulas stand in for simulators, and their journals show what was evaluated. */
class KnownConstraintsTest {
  /** The region is 0.4% of the box, and the optimum is 0.04225 at (.135, .165, .47, .5, .53). */
  private static final String ORDERED =
      """
      minimize = "(x[1]-0.2)^2 + (x[2]-0.1)^2 + (x[3]-0.6)^2 + (x[4]-0.5)^2 + (x[5]-0.4)^2"
      constraints = ["x[1] + 0.03 <= x[2]", "x[2] + 0.03 <= x[3]", "x[3] + 0.03 <= x[4]",
                     "x[4] + 0.03 <= x[5]"]
      expensive = true
      [variables]
      x = { min = 0, max = 1, size = 5 }
      [search]
      seed = 7
      """;

  private static final double ORDERED_OPTIMUM = 2 * 0.065 * 0.065 + 2 * 0.13 * 0.13;

  @TempDir Path path;
  private final List<String> warnings = new ArrayList<>();

  private ProblemFile read(String text, String... overrides) {
    return new ProblemFolder(path).read(text, overrides);
  }

  private ProblemFile read(String objective, String constraints, String variables, int budget) {
    return read(
        """
        minimize = "%s"
        constraints = ["%s"]
        expensive = true
        [variables]
        %s
        [search]
        seed = 7
        evaluations = %d
        """
            .formatted(objective, constraints.replace("; ", "\", \""), variables, budget));
  }

  private RunResult run(ProblemFile file) {
    return run(file.problem(), file.config(), null);
  }

  private RunResult run(Problem problem, RunConfig config, @Nullable String folder) {
    return Runner.run(
        problem,
        config,
        new Runner.Resources(
            null, 1, folder == null ? null : Folder.at(path.resolve(folder).toString())),
        new RunListener() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        });
  }

  private static void assertAllInside(List<Evaluation> journal) {
    assertThat(journal).isNotEmpty().allMatch(one -> !one.failed() && one.violation() == 0);
  }

  private static List<String> points(RunResult result) {
    return result.journal().stream()
        .map(one -> one.id() + Arrays.toString(one.point()))
        .sorted()
        .toList();
  }

  static List<String> algorithms() {
    return Catalog.names();
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void noAlgorithmEvaluatesAPointOutside(String algorithm) {
    RunResult result =
        run(read(ORDERED, "search.algorithm=" + algorithm, "search.evaluations=240"));
    assertThat(result.journal()).hasSize(240);
    assertAllInside(result.journal());
  }

  @ParameterizedTest
  @CsvSource({
    "jade, master-worker, 2000",
    "jade, islands, 2000",
    "jade, async, 2000",
    "cma-es, master-worker, 700",
    "surrogate, master-worker, 150",
    "surrogate, async, 150",
    "auto, master-worker, 150"
  })
  void everyModeReachesAnOptimumOnTheBoundary(String algorithm, String mode, int budget) {
    RunResult result =
        run(
            read(
                ORDERED,
                "search.algorithm=" + algorithm,
                "search.mode=" + mode,
                "search.evaluations=" + budget));
    assertAllInside(result.journal());
    assertThat(result.statistics().best().value())
        .isCloseTo(ORDERED_OPTIMUM, within(mode.equals("islands") ? 1e-2 : 1e-4));
  }

  static Stream<Arguments> kinds() {
    String unit = "x = { min = 0, max = 1, size = %d }";
    return Stream.of(
        arguments(
            "a mixture, with some shares at zero",
            "sum(i, 1, 6, (x[i] - 1 + 0.3 * i)^2)",
            "sum(i, 1, 6, x[i]) == 1",
            unit.formatted(6),
            0.1999 * 0.1999 / 3 + 0.04 + 0.25 + 0.64),
        arguments(
            "a ball of 5e-10 of the box",
            "sum(i, 1, 5, x[i])",
            "sum(i, 1, 5, (x[i] - 0.3)^2) <= 1e-4",
            unit.formatted(5),
            1.5 - 0.01 * Math.sqrt(5)),
        arguments(
            "a curved equality",
            "sum(i, 1, 4, i * x[i])",
            "sum(i, 1, 4, x[i]^2) == 1",
            "x = { min = -2, max = 2, size = 4 }",
            -Math.sqrt(30 * 1.0001)),
        arguments(
            "the crescent of CEC2006's g06",
            "(x - 10)^3 + (y - 20)^3",
            "(x - 5)^2 + (y - 5)^2 >= 100; (x - 6)^2 + (y - 5)^2 <= 82.81",
            "x = { min = 13, max = 100 }\ny = { min = 0, max = 100 }",
            -6961.81387558),
        arguments(
            "two parts",
            "(x[1] - 0.6)^2 + (x[2] - 0.5)^2",
            "min(hypot(x[1] - 0.1, x[2] - 0.5), hypot(x[1] - 0.9, x[2] - 0.5)) <= 0.01",
            unit.formatted(2),
            0.29 * 0.29),
        arguments(
            "NaN in most of the box",
            "(x[1] - 0.3)^2 + (x[2] - 0.31)^2 + (x[3] - 0.33)^2 + (x[4] - 0.8)^2",
            "sqrt(x[2] - x[1]) + sqrt(x[3] - x[2]) <= 0.3; log(x[4] - 0.7) <= 0",
            unit.formatted(4),
            0),
        arguments(
            "a constraint with no slope",
            "(x[1] - 0.5)^2 + (x[2] - 0.51)^2",
            "if(abs(x[1] - 0.5) < 0.02 and abs(x[2] - 0.5) < 0.02, 0, 1) <= 0",
            unit.formatted(2),
            0),
        arguments(
            "integers with a fixed sum",
            "sum(i, 1, 4, (n[i] - i)^2)",
            "sum(i, 1, 4, n[i]) == 14",
            "n = { min = 0, max = 40, size = 4, type = 'integer' }",
            4),
        arguments(
            "integers on a log scale",
            "abs(m - 30) + n",
            "m * n == 360",
            "m = { min = 1, max = 1000, type = 'integer', scale = 'log' }\n"
                + "n = { min = 1, max = 1000, type = 'integer', scale = 'log' }",
            12),
        arguments(
            "choices",
            "if(metal == 'tin', 0, if(metal == 'iron', 1, 2)) + (t - 3)^2",
            "if(metal == 'tin', 1, 0) <= 0; t <= if(metal == 'iron', 2.5, 0.1)",
            "metal = { choices = ['tin', 'zinc', 'iron'] }\nt = { min = 0, max = 100 }",
            1.25),
        arguments(
            "log scales",
            "r / 1000 + c / 1e-9",
            "r * c >= 4e-6; r * c <= 4.1e-6",
            "r = { min = 1, max = 1e7, scale = 'log' }\nc = { min = 1e-12, max = 1e-3, scale = 'log' }",
            4));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("kinds")
  void eachKindOfRegionIsSolvedFromInside(
      String kind, String objective, String constraints, String variables, double optimum) {
    RunResult result = run(read(objective, constraints, variables, 1500));
    assertAllInside(result.journal());
    assertThat(result.statistics().best().value()).as(kind).isCloseTo(optimum, within(1e-5));
  }

  @Test
  void gradientsStayRightWhereProbesCrossTheBoundary() {
    // CEC2006's g09. The descent has the last 400 evaluations, and DE alone ends far off.
    ProblemFile file =
        read(
            """
            minimize = '''(x[1]-10)^2 + 5*(x[2]-12)^2 + x[3]^4 + 3*(x[4]-11)^2 + 10*x[5]^6 + 7*x[6]^2
                          + x[7]^4 - 4*x[6]*x[7] - 10*x[6] - 8*x[7]'''
            constraints = ["2*x[1]^2 + 3*x[2]^4 + x[3] + 4*x[4]^2 + 5*x[5] <= 127",
                           "7*x[1] + 3*x[2] + 10*x[3]^2 + x[4] - x[5] <= 282",
                           "23*x[1] + x[2]^2 + 6*x[6]^2 - 8*x[7] <= 196",
                           "4*x[1]^2 + x[2]^2 - 3*x[1]*x[2] + 2*x[3]^2 + 5*x[6] - 11*x[7] <= 0"]
            expensive = true
            variables.x = { min = -10, max = 10, size = 7 }
            search = { seed = 7, evaluations = 2000, algorithm = "jade", polish = true, local_search = "sqp" }
            """);
    RunResult result = run(file);
    assertAllInside(result.journal());
    assertThat(result.statistics().best().value()).isCloseTo(680.630057374, within(1e-7));
  }

  /** A gradient here is far wider than the four slots. The optimum is D² / sum(1 / weight). */
  @Test
  void autoKeepsGradientsRightThatTakeManyRounds() {
    double optimum = 7 * 203 / IntStream.rangeClosed(1, 7).mapToDouble(w -> 1.0 / w).sum();
    assertThat(run(bowlOnAPlane(203, 2500, "auto")).statistics().best().value())
        .isCloseTo(optimum, within(0.05 * optimum));
  }

  @Test
  void autoLeavesManyVariablesToTheSurrogateWhereAllConstraintsAreKnown() {
    assertThat(points(run(bowlOnAPlane(21, 100, "auto"))))
        .isEqualTo(points(run(bowlOnAPlane(21, 100, "surrogate"))));
  }

  private ProblemFile bowlOnAPlane(int dimension, int budget, String algorithm) {
    return read(
        """
        minimize = "sum(i, 1, %1$d, (1 + mod(i, 7)) * (x[i] - 1)^2)"
        constraints = ["sum(i, 1, %1$d, x[i]) == 0"]
        expensive = true
        variables.x = { min = -5, max = 5, size = %1$d }
        search = { seed = 7, evaluations = %2$d, algorithm = "%3$s" }
        """
            .formatted(dimension, budget, algorithm));
  }

  @Test
  void theFirstGenerationIsSpreadOverTheInside() {
    // The region is 1 / 12! of the box. The i-th of 12 sorted uniform numbers has the mean i / 13.
    String order =
        IntStream.range(1, 12)
            .mapToObj(i -> "\"x[%d] <= x[%d]\"".formatted(i, i + 1))
            .collect(Collectors.joining(","));
    List<Evaluation> first =
        run(read(
                ORDERED,
                "constraints=[" + order + "]",
                "variables.x.size=12",
                "search.algorithm=jade",
                "search.population=200",
                "search.evaluations=200"))
            .journal();
    assertAllInside(first);
    for (int j = 0; j < 12; j++) {
      int coordinate = j;
      double mean = (j + 1) / 13.0;
      double deviation = Math.sqrt(mean * (1 - mean) / 14);
      double[] values = first.stream().mapToDouble(one -> one.point()[coordinate]).toArray();
      assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(mean, within(0.07));
      assertThat(Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / 200))
          .isBetween(0.6 * deviation, 1.6 * deviation);
    }
    assertThat(
            first.stream().filter(one -> Arrays.stream(one.responses()).anyMatch(g -> g > -1e-6)))
        .hasSizeLessThan(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cma-es", "jade"})
  void generationsStayFullWhereProjectionsMeetInACorner(String algorithm) {
    RunResult result =
        run(
            read(
                ORDERED,
                "minimize=sum(i, 1, 5, x[i])",
                "search.algorithm=" + algorithm,
                "search.population=64",
                "search.generations=9"));
    assertAllInside(result.journal());
    assertThat(result.journal().stream().filter(one -> !one.repeated())).hasSize(640);
  }

  @ParameterizedTest
  @CsvSource({"cma-es, master-worker", "jade, master-worker", "jade, islands", "jade, async"})
  void aResumedRunHasTheSameBits(String algorithm, String mode) {
    Function<Integer, ProblemFile> file =
        budget ->
            read(
                ORDERED,
                "search.algorithm=" + algorithm,
                "search.mode=" + mode,
                "search.population=12",
                "search.evaluations=" + budget);
    List<String> whole = points(run(file.apply(400)));
    List<String> resumed = List.of();
    for (int budget : new int[] {5, 131, 400}) {
      resumed = points(run(file.apply(budget).problem(), file.apply(budget).config(), "run"));
    }
    assertThat(resumed).isEqualTo(whole);
  }

  @ParameterizedTest
  @CsvSource({
    "master-worker, jade",
    "islands, jade",
    "async, jade",
    "master-worker, es/plus",
    "async, es/plus"
  })
  void aRunThatEvaluatedPointsOutsideGoesOnInside(String mode, String laterAlgorithm) {
    ProblemFile before =
        read(ORDERED, "search.algorithm=jade", "search.mode=" + mode, "search.evaluations=130");
    ProblemFile after =
        read(
            ORDERED,
            "search.algorithm=" + laterAlgorithm,
            "search.mode=" + mode,
            "search.evaluations=600");
    Problem unconfined =
        Problem.minimize(before.problem().space(), new NothingKnown(before.problem().function()));
    RunResult old = run(unconfined, before.config(), "run");
    assertThat(old.journal().stream().filter(one -> one.violation() > 0)).hasSizeGreaterThan(100);
    RunResult resumed = run(after.problem(), after.config(), "run");
    // Another algorithm cannot read the state, and restarts from the journal as a changed one does.
    assertThat(warnings.stream().anyMatch(one -> one.contains("restarts")))
        .isEqualTo(!laterAlgorithm.equals("jade"));
    assertThat(points(resumed)).hasSize(600).containsAll(points(old));
    assertAllInside(resumed.journal().subList(130, 600));
  }

  private record NothingKnown(ObjectiveFunction function) implements ObjectiveFunction {
    @Override
    public ThreadLocalObjective forThread() {
      return function.forThread();
    }

    @Override
    public int inequalities() {
      return function.inequalities();
    }

    @Override
    public boolean expensive() {
      return true;
    }
  }

  @Test
  void aStartPointOutsideIsReportedAndProjected() {
    RunResult result =
        run(read(ORDERED, "variables.x.start=[0.2, 0.1, 0.5, 0.7, 0.9]", "search.evaluations=20"));
    assertThat(warnings)
        .anyMatch(one -> one.contains("start point misses \"x[1] + 0.03 <= x[2]\", so"));
    assertThat(result.journal().get(0).point())
        .containsExactly(new double[] {0.135, 0.165, 0.5, 0.7, 0.9}, within(1e-7));
  }

  @Test
  void aStartPointShowsARegionThatNoSearchFinds() {
    String needle = "if(abs(x - 0.123456) < 1e-10, 0, 1) <= 0";
    assertThatThrownBy(() -> run(read("x", needle, "x = { min = 0, max = 1 }", 20)))
        .hasMessageContaining("give a start point");
    assertAllInside(
        run(read("x", needle, "x = { min = 0, max = 1, start = 0.123456 }", 20)).journal());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x + y <= 1; x + y >= 1.5",
        "2 * n == 7",
        "sqrt(-1 - x) <= 1",
        "x^2 + y^2 == 3",
        "k >= 2"
      })
  void anEmptyRegionIsRefusedWithItsConstraints(String constraints) {
    ProblemFile file =
        read(
            "x",
            "z <= 0.5; " + constraints,
            """
            x = { min = 0, max = 1 }
            y = { min = 0, max = 1 }
            z = { min = 0, max = 1 }
            k = { min = 1, max = 1 }
            n = { min = 0, max = 9, type = "integer" }
            """,
            100);
    assertThatThrownBy(() -> run(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(constraints.split("; "))
        .hasMessageNotContaining("z <= 0.5");
  }

  @Test
  void aCheapProblemIsLeftAlone() {
    RunStatistics first =
        ProblemFolder.solve(
            read(ORDERED, "expensive=false", "search.algorithm=jade", "search.evaluations=5"));
    assertThat(first.best().violation()).isPositive();
  }
}
