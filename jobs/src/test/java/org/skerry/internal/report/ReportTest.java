package org.skerry.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skerry.internal.cli.Invocation;
import org.skerry.problem.Objective;

class ReportTest {
  private static final String HOSTILE = "</script><img src=x><b>{a|b}{c}&amp;";

  @TempDir Path dir;

  @Test
  void runInTwoVariablesShowsItsPopulationMoving() throws Exception {
    Path out =
        start(
            "run",
            """
            minimize = "(a - 1)^2 + (b - 2)^2"
            constraints = ["a + b <= 2"]
            variables = { a = { min = -5, max = 5 }, b = { min = -5, max = 5 } }
            search = { algorithm = "jade", seed = 1, population = 20, evaluations = 6000 }
            islands = { count = 3, interval = 10 }
            """,
            0);

    assertThat(out.resolve(ReportPage.FILE)).content().contains("\"grid\":{\"side\"");
    RenderedReport report = RenderedReport.in(out);

    assertThat(report.drawn())
        .containsSubsequence(
            "Convergence",
            "Population",
            "Population",
            "Diversity",
            "Scale factor F",
            "Crossover rate CR");
    assertThat(report.text()).contains("island 3 (jade)", "a + b <= 2", "holds", "6,000");
    assertThat(report.sliderEnds().get(0)).startsWith("generation 0;");
    String[] last = report.sliderEnds().get(1).split(";", -1);
    assertThat(last[0]).isEqualTo("generation 96");
    assertThat(Double.parseDouble(last[1])).isCloseTo(0.5, within(0.01));
    assertThat(Double.parseDouble(last[2])).isCloseTo(1.5, within(0.01));
  }

  @Test
  void simulatorRunShowsSlotsAndFailuresWithNamesAsText() throws Exception {
    Path out =
        start(
            "run",
            """
            [variables]
            x = { min = 1e-3, max = 10, scale = "log" }
            alloy = { choices = ["%1$s", "%1$s!"] }
            [simulator]
            command = ["sh", "-c", 'case "$1" in *!) echo "$1" >&2; exit 1;; esac; echo $0', "{{x}}", "{{alloy}}"]
            retries = 0
            [search]
            algorithm = "jade"
            population = 8
            evaluations = 32
            seed = 1
            """
                .formatted(HOSTILE),
            0);

    assertThat(out.resolve(ReportPage.FILE)).content().doesNotContain("\"grid\":{\"side\"");
    RenderedReport report = RenderedReport.in(out);

    assertThat(report.drawn())
        .contains("Slot use", "Objective against each variable", "Population");
    assertThat(report.text()).contains("alloy\t" + HOSTILE, "Failures", HOSTILE + "!");
    assertThat(report.tips()).anyMatch(tip -> tip.startsWith("alloy = " + HOSTILE));
  }

  @Test
  void sweepShowsEveryChartWithLabelsAsText() throws Exception {
    Path out =
        start(
            "sweep",
            """
            benchmarks = ["step", "cec2006/g05", "bbob/f8"]
            dimensions = [2, 3]
            runs = 3
            evaluations = 1500
            algorithms = [{ algorithm = "jade", label = "%s" }, "de/best/1/bin"]
            """
                .formatted(HOSTILE),
            0);

    RenderedReport report = RenderedReport.in(out);

    assertThat(report.drawn())
        .containsExactly(
            "Runtime distribution",
            "Mean rank",
            "Convergence and final errors",
            "Convergence and final errors");
    assertThat(report.text())
        .contains(HOSTILE, "Significance", "30 of 30", "Expected running time");
    assertThat(report.tips()).anyMatch(tip -> tip.startsWith(HOSTILE + "\nbest: "));
  }

  @Test
  void sweepWithSlotsShowsRounds() throws Exception {
    Path out =
        start(
            "sweep",
            "benchmarks = ['bbob/f8']\ndimensions = [2]\nslots = [2, 16]\nrounds = 30\nalgorithms = ['cma-es']",
            0);

    RenderedReport report = RenderedReport.in(out);

    assertThat(report.text()).contains("bbob/f8, 2-D, 16 slots", "Slot use", "16 against 2");
    assertThat(report.tips()).anyMatch(tip -> tip.matches("(?s)after \\d+ rounds.*"));
  }

  @Test
  void runWithNoSuccessShowsTheCause() throws Exception {
    Path out =
        start(
            "run",
            """
            minimize = "sqrt(-1 - x^2)"
            variables.x = { min = 0, max = 1 }
            search = { algorithm = "jade", evaluations = 50 }
            """,
            3);

    assertThat(RenderedReport.in(out).text()).contains("No evaluation has succeeded", "NaN");
  }

  @Test
  void reportCommandWritesThePageAgain() throws IOException {
    Path out =
        start(
            "run",
            """
            benchmark = 'sphere'
            dimension = 3
            search = { algorithm = 'jade', evaluations = 500 }
            """,
            0);
    String page = Files.readString(out.resolve(ReportPage.FILE));
    Files.delete(out.resolve(ReportPage.FILE));

    Invocation.of("report", out).assertExit(0);

    assertThat(Files.readString(out.resolve(ReportPage.FILE)).equals(page)).isTrue();
    assertThat(Invocation.of("report", dir).assertExit(2).err())
        .contains("holds no run and no sweep");
  }

  /** An objective in two variables that counts its calls. */
  public static final class CallCountingObjective implements Objective {
    private static final long serialVersionUID = 1;
    static final AtomicInteger CALLS = new AtomicInteger();

    @Override
    public double value(double[] x) {
      CALLS.incrementAndGet();
      return x[0] + x[1];
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 105", "retries = 1, 65"})
  void contoursNeverCallAUsersCode(String retries, int evaluations) throws IOException {
    CallCountingObjective.CALLS.set(0);
    start(
        "run",
        """
        class = "%s"
        %s
        variables.x = { min = 0, max = 1, size = 2 }
        search = { algorithm = "jade", population = 20, evaluations = %s }
        """
            .formatted(CallCountingObjective.class.getName(), retries, evaluations),
        0);
    assertThat(CallCountingObjective.CALLS).hasValue(evaluations);
  }

  private Path start(String command, String text, int exit) throws IOException {
    Path out = dir.resolve("out");
    Invocation.of(command, Files.writeString(dir.resolve("in.toml"), text), "--out", out)
        .assertExit(exit);
    return out;
  }
}
