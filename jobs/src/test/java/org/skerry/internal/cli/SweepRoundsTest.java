package org.skerry.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepRoundsTest {
  private static final String SPHERE = "benchmarks = ['classic/f1']\ndimensions = [4]\n";

  @TempDir Path root;

  private Invocation sweep(String text) throws IOException {
    return Invocation.of(
        "sweep", Files.writeString(root.resolve("sweep.toml"), text), "--out", root.resolve("out"));
  }

  private List<Map<String, String>> table(String file) throws IOException {
    List<String> lines = Files.readAllLines(root.resolve(file));
    String[] header = lines.get(0).split(",", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      assertThat(cells).hasSameSizeAs(header);
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < header.length; i++) {
        row.put(header[i], cells[i]);
      }
      rows.add(row);
    }
    return rows;
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  /**
   * Generations of 10 take 3 rounds of 4, so the 8th round is the second of the third generation.
   */
  @Test
  void aGenerationTakesWholeRoundsAndIsCutWhereTheyEnd() throws IOException {
    sweep(
            SPHERE
                + "slots = [4, 16]\nrounds = [8, 5]\nalgorithms = [{ algorithm = 'de', population = 10 }]")
        .assertExit(0);
    assertThat(table("out/runs.csv"))
        .map(
            row ->
                String.join(
                    " ",
                    row.get("slots"),
                    row.get("rounds"),
                    row.get("evaluations"),
                    row.get("slot_use")))
        .containsExactly("4 8 28 0.875", "16 5 50 0.625");
  }

  @Test
  void theTraceByRoundsIsThatOfAnExpensiveRun() throws IOException {
    sweep(
            SPHERE
                + "slots = 6\nrounds = 30\nexpensive = true\nsuccess = 1000\nalgorithms = ['cma-es']")
        .assertExit(0);
    Map<String, String> run = table("out/runs.csv").get(0);
    String problem =
        "minimize = 'sum(i, 1, 4, x[i]^2)'\nexpensive = true\n"
            + "variables.x = { min = -100, max = 100, size = 4 }\n[search]\nalgorithm = 'cma-es'\n"
            + "placement = 'driver'\nslots = 6\nevaluations = 180\nseed = "
            + run.get("seed");
    Invocation.of(
            "run",
            Files.writeString(root.resolve("one.toml"), problem),
            "--out",
            root.resolve("one"))
        .assertExit(0);

    // Every generation of 12 fills two rounds, so a round is six evaluations.
    Map<Long, Double> expected = new HashMap<>();
    double best = Double.POSITIVE_INFINITY;
    for (Map<String, String> row :
        table("one/evaluations.csv").stream()
            .sorted(Comparator.comparingDouble(one -> number(one, "evaluation")))
            .toList()) {
      if (number(row, "objective") < best) {
        best = number(row, "objective");
        expected.put(((long) number(row, "evaluation") + 5) / 6, best);
      }
    }
    Map<Long, Double> trace = new HashMap<>();
    table("out/rounds.csv")
        .forEach(row -> trace.put((long) number(row, "round"), number(row, "error")));
    assertThat(trace).hasSizeGreaterThan(3).containsOnlyKeys(expected.keySet());
    expected.forEach(
        (round, error) -> assertThat(trace.get(round)).isCloseTo(error, withinPercentage(1e-10)));
    assertThat(Long.parseLong(run.get("rounds_to_target")))
        .isEqualTo(
            expected.keySet().stream()
                .filter(round -> expected.get(round) <= 1000)
                .min(Long::compare)
                .orElseThrow());
  }

  /** Returns the middle one of the three runs' first rounds at this error. */
  private double roundsTo(double error, String slots) throws IOException {
    double[] first = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (Map<String, String> row : table("out/rounds.csv")) {
      int run = (int) number(row, "run") - 1;
      if (row.get("slots").equals(slots) && number(row, "error") <= error) {
        first[run] = Math.min(first[run], number(row, "round"));
      }
    }
    Arrays.sort(first);
    return first[1];
  }

  @Test
  void theSpeedUpIsAgainstTheFewestSlots() throws IOException {
    String out =
        sweep(
                SPHERE
                    + "runs = 3\nslots = [64, 2, 9]\nrounds = [60, 100, 1]\nalgorithms = ['cma-es']")
            .assertExit(0)
            .out();
    double error = number(table("out/summary.csv").get(1), "median");
    double factor = roundsTo(error, "2") / roundsTo(error, "64");
    assertThat(factor).isGreaterThan(2);
    assertThat(table("out/speed-up.csv"))
        .map(row -> List.of(number(row, "slots"), number(row, "error"), number(row, "speed_up")))
        .containsExactly(List.of(9.0, error, 0.0), List.of(64.0, error, factor));
    assertThat(out).containsPattern("64 against 2 +" + String.format(Locale.ROOT, "%.2f", factor));
  }

  @Test
  void algorithmsAreComparedAtEqualSlotsAndMoreSlotsCanBeAdded() throws IOException {
    String rest =
        "\nrounds = 12\nerrors_at = [10]\nalgorithms = ['jade', 'cma-es']\nbenchmarks = ['bbob/f1']\ndimensions = [2]";
    sweep("slots = 8" + rest).assertExit(0);
    assertThat(sweep("slots = [8, 32]" + rest).assertExit(0).err()).contains("2 are done already");
    assertThat(table("out/wilcoxon.csv"))
        .map(row -> row.get("slots"))
        .containsExactly("", "8", "32");
    assertThat(table("out/summary-at.csv"))
        .map(row -> row.get("slots"))
        .containsExactly("8", "8", "32", "32");
    assertThat(root.resolve("out/coco/slots_32/jade/bbobexp_f1.info")).exists();
    assertThat(sweep("slots = 8\nexpensive = true" + rest).assertExit(2).err())
        .contains("expensive was not set");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      rounds = 5                           | 'de'                                        | needs slots
      slots = 8                            | 'de'                                        | has no budget
      slots = [8, 9, 10]; rounds = [5, 6]  | 'de'                                        | one for each
      slots = [8, 8]; rounds = 5           | 'de'                                        | stands twice
      slots = 'cluster'; rounds = 5        | 'de'                                        | must be a whole number
      evaluations = 9                      | { algorithm = 'de', slots = 8 }             | is the same for all algorithms
      slots = 8; rounds = 5                | { algorithm = 'de', islands = { count = 2 } } | leave the islands out
      """)
  void badRoundsAreRefused(String keys, String algorithm, String cause) throws IOException {
    assertThat(
            sweep(SPHERE + keys.replace("; ", "\n") + "\nalgorithms = [" + algorithm + "]")
                .assertExit(2)
                .err())
        .contains(cause);
  }
}
