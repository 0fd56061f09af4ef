package org.skerry.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.sweep.AlgorithmConfig;
import org.skerry.internal.sweep.BenchmarkCase;
import org.skerry.internal.sweep.ConvergenceTrace;
import org.skerry.internal.sweep.RunId;
import org.skerry.internal.sweep.RunMetrics;
import org.skerry.internal.sweep.SweepDesign;
import org.skerry.internal.sweep.SweepResults;
import org.skerry.internal.sweep.SweepResults.FinishedRun;

class SweepAnalysisTest {
  private static final ConvergenceTrace INFEASIBLE =
      new ConvergenceTrace(new long[0], new double[0]);

  @TempDir Path dir;

  private final List<FinishedRun> runs = new ArrayList<>();

  @Test
  void summaryCountsInfeasibleRunsAsWorst() throws IOException {
    add("f", "a", 1000, reaching(100, 0));
    add("f", "a", 1000, reaching(300, 0));
    add("f", "a", 1000, reaching(500, 3));
    add("f", "a", 900, INFEASIBLE);
    add("f", "a", 700, INFEASIBLE);

    Map<String, String> files = files();

    // The running time is (100 + 300 + 1000 + 900 + 700) / 2.
    assertThat(files.get("summary.csv").lines())
        .containsExactly(
            "benchmark,dimension,algorithm,runs,feasible,successes,ert,mean,std,best,q1,median,q3,worst",
            "f,2,a,5,3,2,1500,1," + Math.sqrt(3) + ",0,0,3,Infinity,Infinity");
    assertThat(files.get("runs-at.csv")).contains("f,2,1,a,1,200,0\n", "f,2,1,a,2,200,50\n");
    assertThat(files.get("summary-at.csv")).contains("f,2,a,200,5,");
  }

  @Test
  void ranksAndTestsFindTheBetterAlgorithm() throws IOException {
    for (int function = 1; function <= 8; function++) {
      for (int run = 0; run < 5; run++) {
        add("f" + function, "poor", 100, reaching(10, 20 + function + run));
        add("f" + function, "fine", 100, reaching(10, 1 + run));
      }
    }
    add("begun", "fine", 100, reaching(10, 1));

    Map<String, String> files = files();

    // Exactly 2 / 2^8, and 2 / (10 choose 5).
    assertThat(files.get("wilcoxon.csv"))
        .contains("signed-rank,,,poor,fine,0.0078125,0.0078125,fine\n")
        .contains("rank-sum,f3,2,poor,fine," + 2.0 / 252 + "," + 2.0 / 252 + ",fine\n");
    assertThat(files.get("ranks.csv")).contains("\npoor,2,8,8,0.00467", "\nfine,1,8,8,");
    assertThat(files.get("tables.md"))
        .contains("| f1, 2-D | 2.30e+01 (0/5) | **3.00e+00 (0/5) +** |");
  }

  @Test
  void errorsBelowTheTargetTie() throws IOException {
    for (int run = 1; run <= 5; run++) {
      add("f", "a", 100, reaching(100, run * 1e-10));
      add("f", "b", 100, reaching(100, run * 1e-9));
    }

    assertThat(files().get("wilcoxon.csv")).contains("rank-sum,f,2,a,b,1,1,\n");
  }

  @Test
  void namesStayText() throws IOException {
    add("f", "=a|<b>_\\input{x}%&", 100, reaching(10, 1));
    add("f", "[b]", 100, reaching(10, 2));

    Map<String, String> files = files();

    assertThat(files.get("summary.csv")).contains(",'=a|");
    assertThat(files.get("tables.md")).contains("| =a\\|\\<b\\>\\_\\\\input{x}%\\& |");
    assertThat(files.get("tables.tex"))
        .contains("=a\\textbar{}\\textless{}b\\textgreater{}\\_\\textbackslash{}input\\{x\\}\\%\\&")
        .contains("\n{[}b] & ")
        .doesNotContain("\\input");
  }

  @Test
  void bbobRunsAreLoggedInCocosFormat() throws IOException {
    add("bbob/f7", "jade", 30, reaching(12, 2.25));
    add("bbob/f7", "jade", 20, reaching(20, 0.125));
    add("bbob/f7", "../It's", 20, reaching(20, 1));
    add("classic/f1", "jade", 20, reaching(20, 1));

    Map<String, String> files = files();

    assertThat(files.keySet().stream().filter(name -> name.startsWith("coco/")))
        .hasSize(6)
        .noneMatch(name -> name.contains(".."));
    assertThat(files.get("coco/jade/bbobexp_f7.info").lines())
        .containsExactly(
            "suite = 'bbob', funcId = 7, DIM = 2, Precision = 1.000e-08, algId = 'jade',"
                + " coco_version = '', logger = 'bbob', data_format = 'bbob-new2'",
            "% Skerry",
            "data_f7/bbobexp_f7_DIM2.dat, 1:30|2.3e+00, 1:20|1.3e-01");
    assertThat(files.get("coco/jade/data_f7/bbobexp_f7_DIM2.dat"))
        .startsWith("% f evaluations | g evaluations | best noise-free fitness - Fopt (1.0")
        .contains("\n1 0 50.0 60.0 60.0\n12 0 2.25 12.25 12.25\n30 0 2.25 12.25 12.25\n% ");
    assertThat(files.get("coco/jade/data_f7/bbobexp_f7_DIM2.tdat"))
        .contains("\n11 0 50.0 ", "\n13 0 2.25 ")
        .endsWith("\n20 0 0.125 10.125 10.125\n");
  }

  @Test
  void runtimeDistributionCountsRunsAndTargets() {
    add("f", "a", 2000, reaching(200, 1));
    add("f", "a", 2000, INFEASIBLE);

    // An error of 50 meets the targets 100 and 63; one of 1 meets eleven.
    assertThat(RuntimeDistribution.of(analysis().groups()))
        .extracting(RuntimeDistribution.EcdfPoint::share)
        .containsExactly(2.0 / 102, 11.0 / 102, 11.0 / 102);
    assertThat(RuntimeDistribution.of(analysis().groups()).get(1).evaluationsPerDimension())
        .isEqualTo(100);
  }

  private static ConvergenceTrace reaching(long evaluation, double error) {
    return new ConvergenceTrace(new long[] {1, evaluation}, new double[] {50, error});
  }

  private void add(String function, String label, long evaluations, ConvergenceTrace trace) {
    BenchmarkCase benchmarkCase =
        new BenchmarkCase(
            function,
            2,
            List.of(1),
            new BenchmarkCase.RunRules(
                false, 0, 1000L, null, 1e-8, 1e-8, List.of(200L), null, null, null, null));
    boolean feasible = trace.errors().length > 0;
    double error = feasible ? trace.errorAt(evaluations) : -7;
    runs.add(
        new FinishedRun(
            new RunId(
                benchmarkCase, 1, new AlgorithmConfig(label, Map.of(), Map.of()), runs.size() + 1),
            new RunMetrics(0, evaluations, 10, error, feasible, 1, trace, null)));
  }

  private SweepAnalysis analysis() {
    List<BenchmarkCase> cases =
        runs.stream().map(run -> run.id().benchmarkCase()).distinct().toList();
    List<AlgorithmConfig> algorithms =
        runs.stream().map(run -> run.id().algorithm()).distinct().toList();
    return SweepAnalysis.of(
        new SweepResults(new SweepDesign(1, runs.size(), cases, algorithms), runs));
  }

  private Map<String, String> files() throws IOException {
    analysis().writeFiles(Folder.at(dir.toString()));
    Map<String, String> files = new HashMap<>();
    try (Stream<Path> paths = Files.walk(dir)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        files.put(dir.relativize(path).toString(), Files.readString(path));
      }
    }
    return files;
  }
}
