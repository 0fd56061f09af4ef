package org.skerry.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.StateFile;

/** What a user sees of constraints on variables alone, and of equalities with small sides. */
class ConstraintCommandsTest {
  private static final String STATIONS =
      """
      minimize = "cost"
      constraints = ["a + 0.03 <= b", "length <= 0.5", "b + 0.03 <= c"]
      [variables]
      a = { min = 0, max = 1 }
      b = { min = 0, max = 1 }
      c = { min = 0, max = 1 }
      [simulator]
      command = ["awk", '''BEGIN {
        a = ARGV[1]; b = ARGV[2]; c = ARGV[3]
        if (b - a < 0.03 || c - b < 0.03) exit 1
        printf "{\\"cost\\": %.17g, \\"length\\": %.17g}\\n", (a-0.1)^2 + (b-0.5)^2 + (c-0.8)^2, c - a
      }''', "{{a}}", "{{b}}", "{{c}}"]
      [search]
      evaluations = 80
      """;

  private static final String TIME_CONSTANT =
      """
      minimize = "(r/1000 - 2)^2 + (c/1e-9 - 20)^2"
      constraints = ["r * c == 1e-5"]
      [variables]
      r = { min = 100, max = 1e5, scale = "log" }
      c = { min = 1e-10, max = 1e-6, scale = "log" }
      [search]
      evaluations = 20000
      """;

  @TempDir Path path;

  private Path write(String text) throws IOException {
    return Files.writeString(path.resolve("p.toml"), text);
  }

  private Invocation run(String text, String folder, String... overrides) throws IOException {
    List<Object> args =
        new ArrayList<>(List.of("run", write(text), "--out", path.resolve(folder), "--seed", 7));
    Stream.concat(Stream.of("search.placement=driver"), Stream.of(overrides))
        .forEach(override -> args.addAll(List.of("--set", override)));
    return Invocation.of(args.toArray());
  }

  private JsonObject best(String folder) throws IOException {
    return Invocation.result(path.resolve(folder)).getAsJsonObject("best");
  }

  private double variable(String folder, String name) throws IOException {
    return best(folder).getAsJsonObject("variables").get(name).getAsDouble();
  }

  /** The simulator checks the order with other rounding errors than the constraints have. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6, 16})
  void aSimulatorGetsNoPointOutsideWhileItsOutputsConstrainToo(int slots) throws IOException {
    run(STATIONS, "out", "search.slots=" + slots).assertExit(0);
    assertThat(Invocation.result(path.resolve("out")).get("failedEvaluations").getAsInt()).isZero();
    assertThat(best("out").get("value").getAsDouble()).isCloseTo(0.02, within(1e-3));
  }

  @Test
  void anEmptyRegionIsBadInputAndLeavesTheFolderFree() throws IOException {
    Invocation refused = run(STATIONS.replace("b + 0.03 <= c", "b <= a"), "out").assertExit(2);
    assertThat(refused.err()).contains("p.toml:2", "\"a + 0.03 <= b\", \"b <= a\"");
    assertThat(path.resolve("out/evaluations")).doesNotExist();
    run(STATIONS, "out", "search.evaluations=3", "constraints=['a + 0.03 <= b', 'b + 0.03 <= c']")
        .assertExit(0);
  }

  @Test
  void evalNamesTheConstraintsThatAFailedPointMisses() throws IOException {
    assertThat(Invocation.of("eval", write(STATIONS)).assertExit(3).err())
        .contains("point 1 failed", "\"a + 0.03 <= b\" is missed by 0.03")
        .doesNotContain("length <= 0.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r * c == 1e-5",
        "r * c - 1e-5 == 0",
        "0 == -(1e-5 - r * c)",
        "c == 1e-5 / r",
        "1e-30 * r * c == 1e-35"
      })
  void anEqualityWithSmallSidesHoldsRelativeToThem(String equality) throws IOException {
    Invocation done = run(TIME_CONSTANT.replace("r * c == 1e-5", equality), "out").assertExit(0);
    assertThat(done.err()).contains("has small sides").doesNotContain("warning");
    assertThat(variable("out", "r") * variable("out", "c")).isCloseTo(1e-5, within(1.001e-9));
    assertThat(best("out").get("value").getAsDouble()).isCloseTo(2.2486, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x == y",
        "x - y == 0",
        "x == 0",
        "x * y == 0",
        "y == x^2",
        "x + y == 0.5",
        "x - y == 1e-9"
      })
  void anOrdinaryEqualityKeepsItsBitsAlsoWhereItsSidesEndAtZero(String equality)
      throws IOException {
    String text =
        """
        minimize = "(x - 3e-5)^2 + (y + 1e-5)^2"
        constraints = ["%s"]
        variables = { x = { min = -1, max = 1 }, y = { min = -1, max = 1 } }
        search = { evaluations = 2000 }
        """
            .formatted(equality);
    assertThat(run(text, "default").assertExit(0).err()).doesNotContain("warning", "small sides");
    run(text, "given", "search.tolerance=1e-4").assertExit(0);
    assertThat(Invocation.bits(path.resolve("default")))
        .isEqualTo(Invocation.bits(path.resolve("given")));
  }

  @ParameterizedTest
  @CsvSource({"p == q, 0.08", "p == 0, 0.25", "p + q == 0, 0.18"})
  void smallSidesWithNoConstantGetTheirSizeFromTheBounds(String equality, double optimum)
      throws IOException {
    String text =
        """
        minimize = "(p / 1e-9 - 0.5)^2 + (q / 1e-9 - 0.1)^2"
        constraints = ["%s"]
        variables = { p = { min = -1e-9, max = 1e-9 }, q = { min = -1e-9, max = 1e-9 } }
        search = { evaluations = 5000 }
        """
            .formatted(equality);
    run(text, "out").assertExit(0);
    assertThat(best("out").get("value").getAsDouble()).isCloseTo(optimum, within(1e-4));
  }

  @Test
  void anEqualityOnAnOutputTakesItsSizeFromTheOtherSide() throws IOException {
    String text =
        """
        minimize = "x"
        constraints = ["delay == 2e-9"]
        variables.x = { min = 0, max = 1 }
        simulator.command = ["awk", 'BEGIN { printf "{\\"delay\\": %.17g}\\n", ARGV[1] * 5e-9 }', "{{x}}"]
        search.evaluations = 40
        """;
    run(text, "out").assertExit(0);
    assertThat(variable("out", "x")).isCloseTo(0.4, within(1e-4));
    assertThat(Invocation.of("eval", write(text)).err())
        .containsPattern("is missed by (5|4.9+\\d*|5.0+\\d*)[eE]-10");
  }

  @Test
  void aGivenToleranceIsAbsoluteAndIsQuestionedWhereItExceedsTheSides() throws IOException {
    assertThat(run(TIME_CONSTANT, "wide", "search.tolerance=1e-4").assertExit(0).err())
        .contains("is too wide for \"r * c == 1e-5\"", "differ by 3.0e-05");
    assertThat(variable("wide", "r")).isCloseTo(2000, within(1e-3));
    assertThat(run(TIME_CONSTANT, "narrow", "search.tolerance=1e-7").assertExit(0).err())
        .doesNotContain("warning");
    assertThat(variable("narrow", "r") * variable("narrow", "c")).isCloseTo(1.01e-5, within(1e-10));
  }

  @Test
  void sidesThatAreSmallOnlyAtTheBestPointAreReported() throws IOException {
    String text =
        """
        minimize = "(log10(p) + 6)^2 + (log10(q) + 5)^2"
        constraints = ["p == q"]
        variables.p = { min = 1e-7, max = 1e9, scale = "log" }
        variables.q = { min = 1e-7, max = 1e9, scale = "log" }
        search.evaluations = 5000
        """;
    assertThat(run(text, "out").assertExit(0).err())
        .contains("meets \"p == q\" only by the tolerance");
  }

  @Test
  void aResumedRunKeepsItsMeaningOfFeasible() throws IOException {
    run(TIME_CONSTANT, "new", "search.evaluations=5000").assertExit(0);
    run(TIME_CONSTANT, "old", "search.evaluations=5000", "search.tolerance=1e-4").assertExit(0);
    // The inputs as the last release stored them: with no tolerance, which meant an absolute 1e-4.
    Persistent oldInputs =
        state -> {
          state.of("origin", path.resolve("p.toml").toString());
          state.of("classDigest", "");
          state.texts("overrides", List.of("search.placement=driver", "search.seed=7"));
          state.texts("jars", List.of());
          state.texts("files", List.of("file:p.toml"));
          state.child("contents").of("file:p.toml", TIME_CONSTANT.getBytes(UTF_8));
        };
    new StateFile(Folder.at(path.resolve("old").toString()), "inputs")
        .writeTwice(List.of(oldInputs));
    for (String budget : List.of("search.evaluations=6000", "search.evaluations=7000")) {
      assertThat(Invocation.of("resume", path.resolve("old"), "--set", budget).assertExit(0).err())
          .contains("is too wide for");
      Invocation.of("resume", path.resolve("new"), "--set", budget).assertExit(0);
    }
    assertThat(variable("old", "r")).isCloseTo(2000, within(1.0));
    assertThat(variable("new", "r")).isCloseTo(501, within(1.0));
  }
}
