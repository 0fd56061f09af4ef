package org.skerry.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private static final String FIT =
      """
      maximize = "-sum(i, 1, rows, (y[i] - a * n)^2) - (w[1] - w[2])^2"

      [variables]
      a = { min = 0.2, max = 0.9, start = 0.2 }
      n = { min = 1, max = 9, type = "integer" }
      w = { min = -1, max = 1, size = 2 }
      alloy = { choices = ["steel", "brass"] }

      [data]
      file = "y.csv"

      [search]
      algorithm = "jade"
      population = 20
      evaluations = 1005
      """;

  @TempDir Path root;

  @Test
  void resultAndHistoryHaveTheDocumentedFields() throws IOException {
    Invocation run = run(FIT, "out").assertExit(0);
    JsonObject result = Invocation.result(root.resolve("out"));
    assertThat(result.keySet())
        .contains(
            "format",
            "algorithm",
            "seed",
            "stopReason",
            "best",
            "evaluations",
            "failedEvaluations",
            "generations",
            "seconds");
    assertThat(result.get("stopReason").getAsString()).isEqualTo("evaluations");
    assertThat(result.get("generations").getAsInt()).isEqualTo(49);
    JsonObject best = result.getAsJsonObject("best");
    assertThat(best.get("value").getAsDouble()).isCloseTo(-2, within(1e-2));
    assertThat(best.getAsJsonObject("variables").toString())
        .matches("\\{\"a\":0\\.\\d+,\"n\":\\d,\"w\":\\[.+,.+],\"alloy\":\"(steel|brass)\"}");
    assertThat(run.err()).contains("seed " + result.get("seed"));
    assertThat(run.out()).contains(best.get("value").toString());
    List<String> history = Files.readAllLines(root.resolve("out/history.csv"));
    assertThat(history.get(0)).startsWith("generation,evaluations,best,");
    assertThat(history.get(history.size() - 1)).startsWith("49,1005," + best.get("value"));
  }

  @Test
  void aDrawnSeedRepeatsTheRunInAnyLocale() throws IOException {
    run(FIT, "drawn").assertExit(0);
    Locale before = Locale.getDefault();
    try {
      for (String language : List.of("de", "tr")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        run(FIT, language, "--seed", Invocation.result(root.resolve("drawn")).get("seed"))
            .assertExit(0);
        assertThat(Invocation.bits(root.resolve(language)))
            .isEqualTo(Invocation.bits(root.resolve("drawn")));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void resumeRaisesTheBudgetEvenWithoutTheOriginalFiles() throws IOException {
    run(FIT, "whole", "--seed", 4, "--set", "search.evaluations=2e3");
    run(FIT, "cut", "--seed", 4);
    assertThat(run(FIT, "cut").assertExit(2).err())
        .contains("already holds a run", "skerry resume");
    Files.delete(root.resolve("problem.toml"));
    Files.delete(root.resolve("y.csv"));
    Invocation.of("resume", root.resolve("cut"), "--set", "search.evaluations=2000").assertExit(0);
    assertThat(Invocation.bits(root.resolve("cut")))
        .isEqualTo(Invocation.bits(root.resolve("whole")));
    Invocation.of("resume", root.resolve("cut")).assertExit(0);
    assertThat(Invocation.bits(root.resolve("cut")))
        .isEqualTo(Invocation.bits(root.resolve("whole")));
  }

  @Test
  void resumeRefusesAChangedProblemByNamingTheChange() throws IOException {
    Path out = root.resolve("out");
    run(FIT, "out");
    assertThat(Invocation.of("resume", out, "--set", "search.population=30").assertExit(2).err())
        .contains("search.population was 20 and is now 30");
    Files.writeString(root.resolve("problem.toml"), FIT.replace("max = 0.9", "max = 0.8"));
    assertThat(Invocation.of("resume", out).assertExit(2).err())
        .contains("variables.a.max was 0.9 and is now 0.8");
    Files.writeString(root.resolve("problem.toml"), FIT);
    Invocation.of("resume", out, "--set", "search.evaluations=1200").assertExit(0);
    Files.writeString(root.resolve("problem.toml"), "# A comment.\n" + FIT.replace("1005", "1500"));
    Invocation.of("resume", out).assertExit(0);
    assertThat(Invocation.result(out).get("evaluations").getAsInt()).isEqualTo(1500);
    Files.writeString(root.resolve("y.csv"), "y\n2\n5\n");
    assertThat(Invocation.of("resume", out).assertExit(2).err()).contains("y.csv differs");
    assertThat(Invocation.of("resume", root).assertExit(2).err()).contains("holds no run");
  }

  @Test
  void aCorruptCheckpointFallsBackAndSaysSo() throws IOException {
    Path out = root.resolve("out");
    run(FIT, "out");
    Invocation.of("resume", out, "--set", "search.evaluations=1500");
    String expected = Invocation.bits(out);
    Files.write(out.resolve("checkpoint.bin"), new byte[] {1, 2, 3});
    Files.write(out.resolve("inputs.bin"), new byte[0]);
    assertThat(Invocation.of("resume", out).assertExit(0).err())
        .contains("checkpoint.bin is cut or corrupt; falling back");
    assertThat(Invocation.bits(out)).isEqualTo(expected);
  }

  @Test
  void noFeasiblePointAndNoSuccessExitWithThree() throws IOException {
    String variables = "\n[variables]\nx = { min = -10, max = 10 }\n";
    run("minimize = 'x'\nconstraints = ['x >= 5']" + variables, "five").assertExit(0);
    assertThat(best("five").get("value").getAsDouble()).isCloseTo(5, within(1e-8));
    run("minimize = 'x'\nconstraints = ['x >= 20']" + variables, "twenty").assertExit(3);
    assertThat(best("twenty").get("feasible").getAsBoolean()).isFalse();
    assertThat(best("twenty").get("value").getAsDouble()).isCloseTo(10, within(1e-8));
    assertThat(run("minimize = 'sqrt(-1 - x^2)'" + variables, "nan").assertExit(3).err())
        .contains("no evaluation succeeded", "NaN");
    assertThat(Invocation.result(root.resolve("nan")).get("best").isJsonNull()).isTrue();
    assertThat(Invocation.of("resume", root.resolve("nan")).assertExit(3).err())
        .contains("starts again");
  }

  @Test
  void badInputExitsWithTwoAndWritesNothing() throws IOException {
    assertThat(run(FIT + "popsize = 5\n", "out").assertExit(2).err())
        .contains("problem.toml:16", "search.popsize")
        .doesNotContain("\tat ");
    assertThat(run(FIT, "out", "--master", "lokal").assertExit(2).err()).contains("--master");
    assertThat(run(FIT, "out", "--seed", "one").assertExit(2).err()).contains("whole number");
    assertThat(run(FIT, "out", "--sede", "1").assertExit(2).err()).contains("--seed");
    assertThat(root.resolve("out")).doesNotExist();
    assertThat(run(FIT, "y.csv/out").assertExit(2).err()).contains("cannot write to the folder");
    assertThat(Invocation.of().assertExit(2).err()).contains("Usage");
    assertThat(Invocation.of("run", "--help").assertExit(0).out()).contains("--master");
  }

  private JsonObject best(String out) throws IOException {
    return Invocation.result(root.resolve(out)).getAsJsonObject("best");
  }

  private Invocation run(String problem, String out, Object... more) throws IOException {
    Files.writeString(root.resolve("y.csv"), "y\n2\n4\n");
    Path file = Files.writeString(root.resolve("problem.toml"), problem);
    return Invocation.of(
        Stream.concat(Stream.of("run", file, "--out", root.resolve(out)), Stream.of(more))
            .toArray());
  }
}
