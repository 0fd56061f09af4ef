package org.skerry.internal.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.skerry.internal.analysis.SweepAnalysis.FunctionComparison;
import org.skerry.internal.analysis.SweepAnalysis.OverallRanking;
import org.skerry.internal.output.Csv;
import org.skerry.internal.statistics.Friedman;
import org.skerry.internal.statistics.SampleSummary;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.sweep.BenchmarkCase;
import org.skerry.internal.sweep.ConvergenceTrace;
import org.skerry.internal.sweep.RunId;
import org.skerry.internal.sweep.SweepResults.FinishedRun;

/** Writes an analysis as CSV files, in full precision. Undefined figures are left empty. */
final class AnalysisCsvFiles {
  private static final List<String> GROUP_HEADER = List.of("benchmark", "dimension", "algorithm");
  private static final List<String> SUMMARY_HEADER =
      List.of("mean", "std", "best", "q1", "median", "q3", "worst");

  private final SweepAnalysis analysis;

  /** Only a sweep that has slots has a column for them, which is the last. */
  private final List<String> slotsHeader;

  private AnalysisCsvFiles(SweepAnalysis analysis) {
    this.analysis = analysis;
    this.slotsHeader = analysis.results().design().slots().isEmpty() ? List.of() : List.of("slots");
  }

  static void write(SweepAnalysis analysis, Folder folder) {
    new AnalysisCsvFiles(analysis).writeTo(folder);
  }

  private void writeTo(Folder folder) {
    Csv.write(folder, "summary.csv", this::summary);
    Csv.write(folder, "ranks.csv", this::ranks);
    Csv.write(folder, "wilcoxon.csv", this::wilcoxonTests);
    if (analysis.groups().stream().anyMatch(group -> !countsOf(group).isEmpty())) {
      Csv.write(folder, "runs-at.csv", this::runsAtCounts);
      Csv.write(folder, "summary-at.csv", this::summaryAtCounts);
    }
    if (!slotsHeader.isEmpty()) {
      Csv.write(folder, "rounds.csv", this::rounds);
      Csv.write(folder, "speed-up.csv", this::speedUps);
    }
  }

  private void rounds(Csv csv) {
    csv.row(RunId.CSV_HEADER, "round", "error", slotsHeader);
    for (FinishedRun run : analysis.results().runs()) {
      if (run.metrics().byRounds() != null) {
        ConvergenceTrace trace = run.byRounds().trace();
        for (long round : trace.evaluations()) {
          csv.row(
              run.id().csvCells(),
              round,
              trace.errorAt(round),
              slotsCell(run.id().benchmarkCase()));
        }
      }
    }
  }

  private void speedUps(Csv csv) {
    csv.row(GROUP_HEADER, "error", "base_slots", "base_rounds", "slots", "rounds", "speed_up");
    for (SpeedUp speedUp : SpeedUp.of(analysis.groups())) {
      Long rounds =
          Double.isFinite(speedUp.rounds()) ? Long.valueOf((long) speedUp.rounds()) : null;
      csv.row(
          cellsOf(speedUp.wider()),
          speedUp.error(),
          speedUp.baseSlots(),
          (long) speedUp.baseRounds(),
          speedUp.slots(),
          rounds,
          speedUp.factor());
    }
  }

  private List<?> slotsCell(BenchmarkCase benchmarkCase) {
    return Collections.nCopies(
        slotsHeader.size(), Objects.toString(benchmarkCase.rules().slots(), ""));
  }

  private void summary(Csv csv) {
    csv.row(GROUP_HEADER, "runs", "feasible", "successes", "ert", SUMMARY_HEADER, slotsHeader);
    for (RunGroup group : analysis.groups()) {
      csv.row(
          cellsOf(group),
          group.runs().size(),
          group.feasibleRuns(),
          group.successes(),
          group.expectedRunningTime(),
          cellsOf(group.errors()),
          slotsCell(group.benchmarkCase()));
    }
  }

  private void summaryAtCounts(Csv csv) {
    csv.row(GROUP_HEADER, "evaluations", "runs", SUMMARY_HEADER, slotsHeader);
    for (RunGroup group : analysis.groups()) {
      for (long count : countsOf(group)) {
        csv.row(
            cellsOf(group),
            count,
            group.runs().size(),
            cellsOf(group.errorsAt(count)),
            slotsCell(group.benchmarkCase()));
      }
    }
  }

  private void runsAtCounts(Csv csv) {
    csv.row(RunId.CSV_HEADER, "evaluations", "error", slotsHeader);
    for (FinishedRun run : analysis.results().runs()) {
      for (long count : run.id().benchmarkCase().rules().errorsAt()) {
        csv.row(
            run.id().csvCells(),
            count,
            run.metrics().trace().errorAt(count),
            slotsCell(run.id().benchmarkCase()));
      }
    }
  }

  private void ranks(Csv csv) {
    csv.row("algorithm", "mean_rank", "functions", "chi_square", "p");
    if (analysis.ranking().isPresent()) {
      OverallRanking ranking = analysis.ranking().get();
      Friedman friedman = ranking.friedman();
      for (int i = 0; i < analysis.labels().size(); i++) {
        csv.row(
            analysis.labels().get(i),
            friedman.meanRanks().get(i),
            ranking.functionCount(),
            friedman.chiSquare(),
            friedman.p());
      }
    }
  }

  private void wilcoxonTests(Csv csv) {
    csv.row(
        "test", "benchmark", "dimension", "first", "second", "p", "p_holm", "better", slotsHeader);
    for (PairwiseComparison pair :
        analysis.ranking().map(OverallRanking::pairs).orElse(List.of())) {
      csv.row(
          "signed-rank", null, null, cellsOf(pair), Collections.nCopies(slotsHeader.size(), ""));
    }
    for (FunctionComparison function : analysis.functions()) {
      BenchmarkCase benchmarkCase = function.benchmarkCase();
      for (PairwiseComparison pair : function.pairs()) {
        csv.row(
            "rank-sum",
            benchmarkCase.benchmark(),
            benchmarkCase.dimension(),
            cellsOf(pair),
            slotsCell(benchmarkCase));
      }
    }
  }

  private static List<?> cellsOf(PairwiseComparison pair) {
    return List.of(
        pair.first(), pair.second(), pair.test().p(), pair.adjustedP(), pair.winner().orElse(""));
  }

  private static List<?> cellsOf(RunGroup group) {
    return List.of(
        group.benchmarkCase().benchmark(), group.benchmarkCase().dimension(), group.label());
  }

  private static List<?> cellsOf(SampleSummary errors) {
    return Stream.of(
            errors.mean(),
            errors.standardDeviation(),
            errors.min(),
            errors.lowerQuartile(),
            errors.median(),
            errors.upperQuartile(),
            errors.max())
        .map(Csv::emptyIfNaN)
        .toList();
  }

  private static List<Long> countsOf(RunGroup group) {
    return group.benchmarkCase().rules().errorsAt();
  }
}
