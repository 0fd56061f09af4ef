package org.skerry.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skerry.internal.run.Checkpoint;
import org.skerry.internal.storage.Folder;

class SlotsCommandTest {
  private static final String FORMULA = "minimize = 'x^2 + y^2'\nexpensive = true\n";
  private static final String LINE = "add slots = \"cluster\" to [search]";

  @TempDir Path root;

  private Path out(String name) {
    return root.resolve(name);
  }

  private Invocation run(String name, String objective, String search, int threads)
      throws IOException {
    String text =
        objective
            + """
        variables = { x = { min = -1, max = 2 }, y = { min = -1, max = 2 } }
        [search]
        placement = 'driver'
        """
            + search;
    Path file = Files.writeString(root.resolve(name + ".toml"), text);
    return Invocation.of("run", file, "--out", out(name), "--master", "local[" + threads + "]")
        .assertExit(0);
  }

  @Test
  void aRunKeepsItsSlotsEvenWithoutItsCheckpoint() throws IOException {
    String err = run("a", FORMULA, "algorithm = 'cma-es'\nevaluations = 200", 9).err();
    assertThat(err).containsPattern("seed \\d+, slots 9,").doesNotContain("warning");
    assertThat(Invocation.result(out("a")).get("slots").getAsInt()).isEqualTo(9);
    String bits = Invocation.bits(out("a"));

    Checkpoint.discard(Folder.at(out("a").toString()));
    assertThat(Invocation.of("resume", out("a"), "--master", "local[2]").assertExit(0).err())
        .contains("slots 9,");
    assertThat(Invocation.bits(out("a"))).isEqualTo(bits);
    assertThat(
            Invocation.of(
                    "resume", out("a"), "--master", "local[20]", "--set", "search.evaluations=220")
                .assertExit(0)
                .err())
        .contains("plans for 9 of the 20 slots")
        .doesNotContain("warning");
    assertThat(Invocation.of("resume", out("a"), "--set", "search.slots=20").assertExit(2).err())
        .contains("search.slots was absent and is now 20");
  }

  @Test
  void theResultsSeedAndSlotsRepeatARun() throws IOException {
    String search = "algorithm = 'es/comma'\nevaluations = 1500\n";
    run("drawn", FORMULA, search, 9);
    search += "slots = 9\nseed = " + Invocation.result(out("drawn")).get("seed");
    run("given", FORMULA, search.replace("1500", "1100"), 1);
    Invocation.of("resume", out("given"), "--set", "search.evaluations=1500").assertExit(0);
    assertThat(Invocation.bits(out("given"))).isEqualTo(Invocation.bits(out("drawn")));
  }

  @Test
  void aSeedAloneFixesTheBitsAndIdleSlotsAreNamed() throws IOException {
    String search = "algorithm = 'cma-es'\nevaluations = 200\nseed = 5\n";
    assertThat(run("wide", FORMULA, search, 16).err())
        .containsOnlyOnce("warning")
        .contains("4 of the 16 slots", LINE);
    assertThat(run("narrow", FORMULA, search, 4).err()).doesNotContain("warning");
    assertThat(Invocation.bits(out("wide"))).isEqualTo(Invocation.bits(out("narrow")));
    assertThat(run("full", FORMULA, search + "population = 16", 16).err())
        .doesNotContain("warning");
  }

  @Test
  void theDefaultBudgetStaysAndIsCalledShort() throws IOException {
    assertThat(run("a", FORMULA, "algorithm = 'jade'", 32).err())
        .contains("default budget of 100 evaluations", "evaluations = 1280");
    assertThat(Invocation.result(out("a")).get("evaluations").getAsInt()).isEqualTo(100);
  }

  /** One evaluation at a time keeps at most one slot of four busy. */
  @Test
  void slotUseIsTheBusyShareOfTheCluster() throws IOException {
    String sleeps =
        "simulator = { command = ['sh', '-c', 'sleep 0.2; echo {{x}}'] }\nminimize = 'value'\n";
    Invocation run = run("a", sleeps, "algorithm = 'es/1+1'\nevaluations = 5", 4);
    double use = Invocation.result(out("a")).get("slotUse").getAsDouble();
    double busy =
        Files.readAllLines(out("a").resolve("evaluations.csv")).stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[6]))
            .sum();
    double search =
        Invocation.result(out("a")).getAsJsonObject("seconds").get("search").getAsDouble();
    assertThat(use).isBetween(busy / (4 * search), 0.25);
    assertThat(run.out()).containsPattern("slot use +" + Math.round(100 * use) + "%");
    assertThat(out("a").resolve("report.html")).content().contains("\"slot use\"");

    Invocation.of("resume", out("a"), "--master", "local[1]").assertExit(0);
    assertThat(Invocation.result(out("a")).get("slotUse").getAsDouble()).isEqualTo(use);
    run("cheap", "minimize = 'x + y'\n", "evaluations = 5", 4);
    assertThat(Invocation.result(out("cheap")).has("slotUse")).isFalse();
  }
}
