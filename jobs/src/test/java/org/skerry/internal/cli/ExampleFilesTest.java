package org.skerry.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every file at the top of examples/, with its budgets and counts cut down. The folders have
 * tests of their own.
 */
class ExampleFilesTest {
  @TempDir Path root;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Launch.ROOT.resolve("examples"))) {
      return files.filter(file -> file.toString().endsWith(".toml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void runs(Path example) throws IOException {
    String text = Files.readString(example);
    Path out = root.resolve("out");
    if (!text.contains("benchmarks =")) {
      Invocation.of(
              "run",
              example,
              "--out",
              out,
              "--set",
              "search.evaluations=2000",
              "--set",
              "search.placement=driver")
          .assertExit(0);
      assertThat(Invocation.result(out).get("evaluations").getAsInt()).isBetween(1, 2000);
      return;
    }
    Path data =
        Path.of(System.getProperty("skerry.reference"), "cec2013lsgo/data").toAbsolutePath();
    assumeTrue(
        !text.contains("benchmark_data =") || Files.isDirectory(data), "needs the CEC2013 data");
    String shortened =
        text.replaceAll(
                "(?m)(^|, )(evaluations_per_dimension|generations|runs) = [\\d_e.]+", "$1$2 = 2")
            .replaceAll("(?m)(^|, )evaluations = [\\d_e.]+", "$1evaluations = 30")
            .replaceAll("(?m)^slots = .*", "slots = [2, 5]")
            .replaceAll("(?m)^rounds = .*", "rounds = 2")
            .replaceAll("instances =  \\[[^]]*]", "instances = [1]")
            .replaceAll("benchmark_data = \".*\"", "benchmark_data = '" + data + "'");
    Invocation.of("sweep", Files.writeString(root.resolve("sweep.toml"), shortened), "--out", out)
        .assertExit(0);
    assertThat(Files.readAllLines(out.resolve("runs.csv"))).hasSizeGreaterThan(10);
  }
}
