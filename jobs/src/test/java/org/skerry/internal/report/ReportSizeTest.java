package org.skerry.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skerry.internal.analysis.SweepAnalysis;
import org.skerry.internal.cli.Invocation;
import org.skerry.internal.results.RunRecord;
import org.skerry.internal.run.RunResult;
import org.skerry.internal.storage.Evaluation;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.sweep.AlgorithmConfig;
import org.skerry.internal.sweep.BenchmarkCase;
import org.skerry.internal.sweep.ConvergenceTrace;
import org.skerry.internal.sweep.RunId;
import org.skerry.internal.sweep.RunMetrics;
import org.skerry.internal.sweep.SweepDesign;
import org.skerry.internal.sweep.SweepResults;
import org.skerry.internal.sweep.SweepResults.FinishedRun;

/** Each test writes a report of something very large. */
class ReportSizeTest {
  @TempDir Path dir;

  @AfterEach
  void reportIsUnderFiveMegabytes() throws IOException {
    assertThat(Files.size(dir.resolve("out").resolve(ReportPage.FILE)))
        .isBetween(1_000_000L, 5_000_000L);
  }

  @Test
  void manyVariables() throws IOException {
    run("dimension = 100000\nsearch = { algorithm = 'jade', population = 5, generations = 2 }");
  }

  @Test
  void manyIslandsWithManyEvaluations() throws IOException {
    run(
        """
        dimension = 48
        search = { algorithm = 'jade', population = 5, generations = 30 }
        islands.count = 1000
        """);
    Folder folder = Folder.at(dir.resolve("out").toString());
    RunRecord run = RunRecord.load(folder, warning -> {});
    RunResult result = run.result();
    List<Evaluation> journal =
        IntStream.range(0, 100_000).mapToObj(ReportSizeTest::evaluation).toList();

    RunReport.write(
        new RunRecord(
            run.file(),
            new RunResult(
                result.stopReason(),
                result.statistics(),
                result.histories(),
                journal,
                1,
                OptionalDouble.of(1))),
        folder);
  }

  @Test
  void manyFunctionsAndAlgorithms() {
    BenchmarkCase.RunRules rules =
        new BenchmarkCase.RunRules(
            false, 0, 1_000_000L, null, null, 1, List.of(10L, 20L), null, null, null, null);
    List<BenchmarkCase> cases =
        IntStream.range(0, 1000)
            .mapToObj(i -> new BenchmarkCase("f" + i, 2 + i % 8, List.of(1), rules))
            .toList();
    List<AlgorithmConfig> algorithms =
        IntStream.range(0, 10)
            .mapToObj(i -> new AlgorithmConfig("<".repeat(79) + i, Map.of(), Map.of()))
            .toList();
    Random random = new Random(1);
    List<FinishedRun> runs = new ArrayList<>();
    for (BenchmarkCase benchmarkCase : cases) {
      for (AlgorithmConfig algorithm : algorithms) {
        double error = random.nextDouble();
        ConvergenceTrace trace =
            new ConvergenceTrace(new long[] {1 + random.nextInt(1_000_000)}, new double[] {error});
        runs.add(
            new FinishedRun(
                new RunId(benchmarkCase, 1, algorithm, 1),
                new RunMetrics(0, 1_000_000, 0, error, true, 1, trace, null)));
      }
    }

    SweepReport.write(
        SweepAnalysis.of(new SweepResults(new SweepDesign(1, 1, cases, algorithms), runs)),
        Folder.at(dir.resolve("out").toString()));
  }

  private static Evaluation evaluation(int number) {
    boolean failed = number % 10 == 0;

    return new Evaluation(
        new Evaluation.Id(0, number),
        new double[48],
        failed ? Double.NaN : number,
        0,
        new double[0],
        failed ? "error " + Integer.toString(number, 36) : "",
        100L * number,
        1,
        false);
  }

  private void run(String keys) throws IOException {
    Path file = Files.writeString(dir.resolve("in.toml"), "benchmark = 'sphere'\n" + keys);
    Invocation.of("run", file, "--out", dir.resolve("out")).assertExit(0);
  }
}
