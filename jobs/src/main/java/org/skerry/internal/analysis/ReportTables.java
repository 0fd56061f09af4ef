package org.skerry.internal.analysis;

import static org.skerry.internal.output.Numbers.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.skerry.internal.analysis.ReportTables.ReportTable.TableCell;
import org.skerry.internal.analysis.SweepAnalysis.FunctionComparison;
import org.skerry.internal.analysis.SweepAnalysis.OverallRanking;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.statistics.SampleSummary;

/** Builds the tables of an analysis that a paper would print, with rounded figures. */
public final class ReportTables {
  private final SweepAnalysis analysis;

  public ReportTables(SweepAnalysis analysis) {
    this.analysis = analysis;
  }

  /**
   * Returns the median errors, the ranks where there are several algorithms, and the use of any
   * slots.
   */
  public List<ReportTable> headline() {
    List<ReportTable> tables = new ArrayList<>(List.of(medians()));
    analysis.ranking().map(this::ranks).ifPresent(tables::add);
    RoundTables ofRounds = new RoundTables(analysis);
    addUnlessEmpty(ofRounds.bySlots(), tables);
    addUnlessEmpty(ofRounds.medianSpeedUps(), tables);
    return tables;
  }

  private static void addUnlessEmpty(ReportTable table, List<ReportTable> tables) {
    if (!table.rows().isEmpty()) {
      tables.add(table);
    }
  }

  public List<ReportTable> all() {
    List<ReportTable> tables = new ArrayList<>(headline());
    tables.add(
        byFunction(
            "Mean error",
            "With the standard deviation, over the runs that found a feasible point.",
            group -> group.errors().mean(),
            (function, group) -> meanText(group)));
    tables.add(
        byFunction(
            "Expected running time",
            "The evaluations of all runs, each until it succeeded or ended, for each success.",
            RunGroup::expectedRunningTime,
            (function, group) ->
                group.successes() == 0
                    ? "unsolved"
                    : format("%,.0f", group.expectedRunningTime())));
    addUnlessEmpty(atCounts(), tables);
    addUnlessEmpty(new RoundTables(analysis).speedUpsByFunction(), tables);
    return tables;
  }

  private ReportTable medians() {
    String marks =
        analysis.labels().size() < 2
            ? ""
            : " Against %s: + better, - worse, = no significant difference (rank-sum test with Holm's correction, p < %s)."
                .formatted(analysis.labels().get(0), PairwiseComparison.SIGNIFICANCE);
    return byFunction(
        "Median error",
        "In brackets, the runs that succeeded." + marks,
        RunGroup::comparableMedian,
        this::medianText);
  }

  private ReportTable atCounts() {
    List<List<TableCell>> rows = new ArrayList<>();
    for (FunctionComparison function : analysis.functions()) {
      for (long count : function.benchmarkCase().rules().errorsAt()) {
        rows.add(
            row(
                function.benchmarkCase().title() + format(" at %,d", count),
                function,
                group -> group.errorsAt(count).median(),
                group -> medianAndMean(group.errorsAt(count))));
      }
    }
    String note = "The median; in brackets, the mean and the standard deviation.";
    return new ReportTable("Error at chosen evaluation counts", note, header(), rows);
  }

  private ReportTable ranks(OverallRanking ranking) {
    List<Double> ranks = ranking.friedman().meanRanks();
    int[] order = Ranking.ascending(ranks.stream().mapToDouble(Double::doubleValue).toArray());
    String bestRanked = analysis.labels().get(order[0]);
    List<List<TableCell>> rows = new ArrayList<>();
    for (int i : order) {
      String label = analysis.labels().get(i);
      String p =
          PairwiseComparison.find(ranking.pairs(), bestRanked, label)
              .map(pair -> format("%.2g", pair.adjustedP()))
              .orElse("");
      boolean best = ranks.get(i).equals(ranks.get(order[0]));
      TableCell rank = new TableCell(format("%.2f", ranks.get(i)), best);
      rows.add(List.of(TableCell.of(label), rank, TableCell.of(p)));
    }
    return new ReportTable(
        "Mean rank",
        format(
            "By median error on %d function%s; Friedman's chi-square %.2f, p = %.2g. The last"
                + " column is the signed-rank test with Holm's correction.",
            ranking.functionCount(),
            ranking.functionCount() == 1 ? "" : "s",
            ranking.friedman().chiSquare(),
            ranking.friedman().p()),
        List.of("algorithm", "mean rank", "p against " + bestRanked),
        rows);
  }

  private ReportTable byFunction(
      String title,
      String note,
      ToDoubleFunction<RunGroup> figure,
      BiFunction<FunctionComparison, RunGroup, String> text) {
    List<List<TableCell>> rows = new ArrayList<>();
    for (FunctionComparison function : analysis.functions()) {
      String name = function.benchmarkCase().title();
      rows.add(row(name, function, figure, group -> text.apply(function, group)));
    }
    return new ReportTable(title, note, header(), rows);
  }

  /** Returns a name and a cell for each algorithm. The best have the lowest finite figure. */
  private List<TableCell> row(
      String name,
      FunctionComparison function,
      ToDoubleFunction<RunGroup> figure,
      Function<RunGroup, String> text) {
    double lowest =
        function.groups().stream()
            .mapToDouble(figure)
            .filter(value -> Double.isFinite(value) && function.groups().size() > 1)
            .min()
            .orElse(Double.NaN);
    List<TableCell> cells = new ArrayList<>(Collections.nCopies(header().size(), TableCell.of("")));
    cells.set(0, TableCell.of(name));
    for (RunGroup group : function.groups()) {
      int column = 1 + analysis.labels().indexOf(group.label());
      cells.set(column, new TableCell(text.apply(group), figure.applyAsDouble(group) == lowest));
    }
    return cells;
  }

  private List<String> header() {
    return Stream.concat(Stream.of("function"), analysis.labels().stream()).toList();
  }

  /** Returns the median, the successes, and the mark of the test against the first algorithm. */
  private String medianText(FunctionComparison function, RunGroup group) {
    String label = group.label();
    String mark =
        PairwiseComparison.find(function.pairs(), analysis.labels().get(0), label)
            .map(pair -> pair.winner().map(name -> name.equals(label) ? " +" : " -").orElse(" ="))
            .orElse("");
    String median = error(group.errors().median());
    return "%s (%s/%s)%s".formatted(median, group.successes(), group.runs().size(), mark);
  }

  private static String meanText(RunGroup group) {
    String feasible = " (%s/%s feasible)".formatted(group.feasibleRuns(), group.runs().size());
    return meanOf(group.errors()) + (group.feasibleRuns() < group.runs().size() ? feasible : "");
  }

  private static String medianAndMean(SampleSummary errors) {
    return error(errors.median()) + " (" + meanOf(errors) + ")";
  }

  private static String meanOf(SampleSummary errors) {
    double deviation = errors.standardDeviation();
    return error(errors.mean()) + (Double.isNaN(deviation) ? "" : " ± " + error(deviation));
  }

  private static String error(double value) {
    return Double.isFinite(value) ? format("%.2e", value) : "none";
  }

  /** A table for people to read. All of it is plain text, which a {@link TableFormat} escapes. */
  public record ReportTable(
      String title, String note, List<String> header, List<List<TableCell>> rows) {
    /** One cell. The best ones of a row are shown in bold. */
    public record TableCell(String text, boolean best) {
      static TableCell of(String text) {
        return new TableCell(text, false);
      }
    }
  }
}
