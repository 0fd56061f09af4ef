package org.skerry.internal.report;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.skerry.internal.analysis.PairwiseComparison;
import org.skerry.internal.analysis.ReportTables;
import org.skerry.internal.analysis.ReportTables.ReportTable;
import org.skerry.internal.analysis.ReportTables.ReportTable.TableCell;
import org.skerry.internal.analysis.RunGroup;
import org.skerry.internal.analysis.RuntimeDistribution;
import org.skerry.internal.analysis.RuntimeDistribution.EcdfPoint;
import org.skerry.internal.analysis.SweepAnalysis;
import org.skerry.internal.analysis.SweepAnalysis.FunctionComparison;
import org.skerry.internal.analysis.SweepAnalysis.OverallRanking;
import org.skerry.internal.output.Numbers;
import org.skerry.internal.statistics.SampleSummary;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.sweep.BenchmarkCase;
import org.skerry.internal.sweep.ConvergenceTrace;
import org.skerry.internal.sweep.SweepDesign;
import org.skerry.internal.sweep.SweepResults.FinishedRun;

/** Writes the page of a sweep. The limits here keep it under 5 MB. */
public final class SweepReport {
  /** The most groups of runs that are charted. A table has at most twice as many cells. */
  private static final int MAX_GROUPS = 3000;

  private static final int CURVE_POINTS = 30_000;
  private static final int DISTRIBUTION_POINTS = 25_000;
  private static final int MAX_DIMENSIONS = 8;

  private final SweepAnalysis analysis;
  private final List<FunctionComparison> charted;

  private SweepReport(SweepAnalysis analysis) {
    this.analysis = analysis;
    this.charted =
        analysis.functions().stream().limit(MAX_GROUPS / analysis.labels().size()).toList();
  }

  public static void write(SweepAnalysis analysis, Folder folder) {
    ReportPage.write(folder, new SweepReport(analysis).data(), List.of("sweep.js"));
  }

  private PageData data() {
    SweepDesign design = analysis.results().design();

    List<FinishedRun> runs = analysis.results().runs();
    long evaluations = runs.stream().mapToLong(run -> run.metrics().evaluations()).sum();
    double seconds = runs.stream().mapToDouble(run -> run.metrics().seconds()).sum();
    List<ReportTable> tables = new ReportTables(analysis).all();
    PageData facts =
        new PageData()
            .with(
                "runs", Numbers.grouped(runs.size()) + " of " + Numbers.grouped(design.totalRuns()))
            .with("algorithms", Numbers.grouped(analysis.labels().size()))
            .with("functions", Numbers.grouped(design.cases().size()))
            .with("evaluations", Numbers.grouped(evaluations))
            .with("time of all runs", Numbers.duration(seconds))
            .with("seed", Long.toString(design.seed()));
    PageData data =
        new PageData()
            .with("title", "Sweep")
            .with("status", runs.size() == design.totalRuns() ? "finished" : "unfinished")
            .with("facts", facts)
            .with("labels", analysis.labels())
            .with("functions", charted.stream().map(this::function).toList())
            .with("functionCount", analysis.functions().size())
            .with("distributions", distributions())
            .with("tables", tables.stream().map(SweepReport::table).toList());
    analysis.ranking().ifPresent(ranking -> data.with("ranking", ranking(ranking)));
    return data;
  }

  private PageData function(FunctionComparison function) {
    boolean byRounds = function.benchmarkCase().rules().slots() != null;
    long last =
        function.groups().stream()
            .flatMap(group -> group.runs().stream())
            .mapToLong(run -> byRounds ? run.byRounds().rounds() : run.metrics().evaluations())
            .max()
            .orElseThrow();
    int points = CURVE_POINTS / (charted.size() * analysis.labels().size());
    List<Long> counts =
        PageData.subsample(ConvergenceTrace.evaluationCounts(last).boxed().toList(), points);
    return new PageData()
        .with("title", function.benchmarkCase().title())
        .with("unit", byRounds ? "rounds" : "evaluations")
        .column("evaluations", counts, Long::doubleValue)
        .with("groups", function.groups().stream().map(group -> group(group, counts)).toList());
  }

  private PageData group(RunGroup group, List<Long> counts) {
    List<SampleSummary> errors =
        counts.stream()
            .map(
                count ->
                    group.slots().isPresent() ? group.errorsAtRound(count) : group.errorsAt(count))
            .toList();
    SampleSummary last = group.errors();
    return new PageData()
        .with("algorithm", analysis.labels().indexOf(group.label()))
        .column("lower", errors, SampleSummary::lowerQuartile)
        .column("median", errors, SampleSummary::median)
        .column("upper", errors, SampleSummary::upperQuartile)
        .numbers(
            "box",
            last.min(),
            last.lowerQuartile(),
            last.median(),
            last.upperQuartile(),
            last.max());
  }

  private List<PageData> distributions() {
    List<RunGroup> groups = analysis.groups();
    Map<Integer, List<RunGroup>> byDimension =
        new TreeMap<>(
            groups.stream().collect(groupingBy(group -> group.benchmarkCase().dimension())));
    List<PageData> distributions = new ArrayList<>(List.of(distribution("all functions", groups)));
    if (byDimension.size() > 1 && byDimension.size() <= MAX_DIMENSIONS) {
      byDimension.forEach((size, some) -> distributions.add(distribution(size + "-D", some)));
    }
    List<Integer> widths = analysis.results().design().slots();
    if (widths.size() > 1 && widths.size() <= MAX_DIMENSIONS - byDimension.size()) {
      for (int slots : widths) {
        List<RunGroup> some =
            groups.stream().filter(group -> group.slots().equals(Optional.of(slots))).toList();
        if (!some.isEmpty()) {
          distributions.add(distribution(BenchmarkCase.slotsTitle(slots), some));
        }
      }
    }
    return distributions;
  }

  private PageData distribution(String title, List<RunGroup> groups) {
    int points = DISTRIBUTION_POINTS / (MAX_DIMENSIONS + 1) / analysis.labels().size();
    List<PageData> curves = new ArrayList<>();
    for (String label : analysis.labels()) {
      List<EcdfPoint> steps =
          PageData.subsample(
              RuntimeDistribution.of(
                  groups.stream().filter(group -> group.label().equals(label)).toList()),
              points);
      curves.add(
          new PageData()
              .column("budgets", steps, EcdfPoint::evaluationsPerDimension)
              .column("shares", steps, EcdfPoint::share));
    }
    return new PageData().with("title", title).with("curves", curves);
  }

  private PageData ranking(OverallRanking ranking) {
    List<String> labels = analysis.labels();
    List<PairwiseComparison> pairs = ranking.pairs();
    return new PageData()
        .column("ranks", ranking.friedman().meanRanks(), Double::doubleValue)
        .numbers("friedmanP", ranking.friedman().p())
        .with("functions", ranking.functionCount())
        .column("first", pairs, pair -> labels.indexOf(pair.first()))
        .column("second", pairs, pair -> labels.indexOf(pair.second()))
        .column("winner", pairs, pair -> pair.winner().map(labels::indexOf).orElse(-1))
        .column("p", pairs, PairwiseComparison::adjustedP);
  }

  private static PageData table(ReportTable table) {
    List<List<TableCell>> rows =
        table.rows().stream().limit(2 * MAX_GROUPS / table.header().size()).toList();
    return new PageData()
        .with("title", table.title())
        .with("note", table.note())
        .with("header", table.header())
        .with("rowCount", table.rows().size())
        .with("rows", rows.stream().map(row -> row.stream().map(TableCell::text).toList()).toList())
        .with("best", rows.stream().map(SweepReport::bestColumns).toList());
  }

  private static List<Integer> bestColumns(List<TableCell> row) {
    return IntStream.range(0, row.size()).filter(i -> row.get(i).best()).boxed().toList();
  }
}
