package org.skerry.internal.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.skerry.internal.analysis.ReportTables.ReportTable;
import org.skerry.internal.analysis.SweepAnalysis.FunctionComparison;
import org.skerry.internal.statistics.Friedman;
import org.skerry.internal.statistics.Wilcoxon;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.sweep.AlgorithmConfig;
import org.skerry.internal.sweep.BenchmarkCase;
import org.skerry.internal.sweep.SweepResults;
import org.skerry.internal.sweep.SweepResults.FinishedRun;

/**
 * The comparison of a sweep's algorithms, over the runs that have finished.
 *
 * @param ranking present if there are several algorithms, and a function on which all have run
 */
public record SweepAnalysis(
    SweepResults results,
    List<String> labels,
    List<FunctionComparison> functions,
    Optional<OverallRanking> ranking) {

  public static SweepAnalysis of(SweepResults results) {
    List<String> labels =
        results.design().algorithms().stream().map(AlgorithmConfig::label).toList();
    List<FunctionComparison> functions =
        results.runs().stream()
            .collect(
                groupingBy(run -> run.id().benchmarkCase().title(), LinkedHashMap::new, toList()))
            .values()
            .stream()
            .map(runs -> FunctionComparison.of(labels, runs))
            .toList();

    return new SweepAnalysis(
        results, labels, functions, OverallRanking.ofComplete(labels, functions));
  }

  public List<RunGroup> groups() {
    return functions.stream().flatMap(function -> function.groups().stream()).toList();
  }

  /** Writes the CSV files, the tables as Markdown and LaTeX, and the logs for COCO. */
  public void writeFiles(Folder folder) {
    AnalysisCsvFiles.write(this, folder);
    BiConsumer<String, String> files = (name, text) -> folder.write(name, text.getBytes(UTF_8));
    List<ReportTable> tables = new ReportTables(this).all();
    files.accept("tables.md", TableFormat.MARKDOWN.renderAll(tables));
    files.accept("tables.tex", TableFormat.LATEX.renderAll(tables));
    CocoLogs.write(this, files);
  }

  /**
   * The runs on one function, grouped by algorithm, and the rank-sum tests between the groups. An
   * algorithm with no finished run has no group.
   */
  public record FunctionComparison(List<RunGroup> groups, List<PairwiseComparison> pairs) {
    static FunctionComparison of(List<String> labels, List<FinishedRun> runs) {
      Map<String, List<FinishedRun>> byLabel =
          runs.stream().collect(groupingBy(run -> run.id().algorithm().label()));
      List<RunGroup> groups =
          labels.stream().map(byLabel::get).filter(Objects::nonNull).map(RunGroup::new).toList();
      return new FunctionComparison(
          groups,
          PairwiseComparison.ofAllPairs(
              groups.stream().map(RunGroup::label).toList(),
              groups.stream().map(RunGroup::comparableErrors).toList(),
              Wilcoxon::rankSum));
    }

    public BenchmarkCase benchmarkCase() {
      return groups.get(0).benchmarkCase();
    }

    double[] medians() {
      return groups.stream().mapToDouble(RunGroup::comparableMedian).toArray();
    }
  }

  /**
   * How the algorithms compare over many functions, by their median errors.
   *
   * @param pairs signed-rank tests
   */
  public record OverallRanking(
      int functionCount, Friedman friedman, List<PairwiseComparison> pairs) {
    /**
     * Ranks several algorithms on those of the functions on which all have run, if there are any.
     */
    static Optional<OverallRanking> ofComplete(
        List<String> labels, List<FunctionComparison> functions) {
      List<FunctionComparison> complete =
          functions.stream().filter(function -> function.groups().size() == labels.size()).toList();
      return labels.size() < 2 || complete.isEmpty()
          ? Optional.empty()
          : Optional.of(of(labels, complete));
    }

    /** Ranks the algorithms on these functions, each of which has a group for every algorithm. */
    static OverallRanking of(List<String> labels, List<FunctionComparison> functions) {
      List<double[]> blocks = functions.stream().map(FunctionComparison::medians).toList();
      List<double[]> columns =
          IntStream.range(0, labels.size())
              .mapToObj(column -> blocks.stream().mapToDouble(block -> block[column]).toArray())
              .toList();
      return new OverallRanking(
          blocks.size(),
          Friedman.of(blocks),
          PairwiseComparison.ofAllPairs(labels, columns, Wilcoxon::signedRank));
    }
  }
}
