package org.skerry.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skerry.internal.analysis.Table.Cell;
import org.skerry.internal.statistics.Summary;

/** The analysis as the tables of a paper. */
public final class Tables {
  private final Analysis analysis;

  public Tables(Analysis analysis) {
    this.analysis = analysis;
  }

  /** Returns the median errors, and the ranks where there are several algorithms. */
  public List<Table> headline() {
    return Stream.concat(Stream.of(medians()), analysis.standings().map(this::ranks).stream())
        .toList();
  }

  public List<Table> all() {
    List<Table> tables = new ArrayList<>(headline());
    tables.add(means());
    tables.add(runningTimes());
    Table atCounts = atCounts();
    if (!atCounts.rows().isEmpty()) {
      tables.add(atCounts);
    }
    return tables;
  }

  private Table medians() {
    String marks =
        analysis.labels().size() < 2
            ? ""
            : " Against %s: + better, - worse, = no significant difference (rank-sum test with Holm's correction, p < %s)."
                .formatted(analysis.labels().get(0), Comparison.SIGNIFICANCE);
    return byFunction(
        "Median error",
        "In brackets, the runs that succeeded." + marks,
        contest ->
            cells(
                contest,
                Sample::comparableMedian,
                sample ->
                    "%s (%s/%s)%s"
                        .formatted(
                            error(sample.errors().median()),
                            sample.successes(),
                            sample.runs().size(),
                            mark(contest, sample.label()))));
  }

  private Table means() {
    return byFunction(
        "Mean error",
        "With the standard deviation, over the runs that found a feasible point.",
        contest ->
            cells(
                contest,
                sample -> sample.errors().mean(),
                sample ->
                    meanOf(sample.errors())
                        + (sample.feasible() < sample.runs().size()
                            ? " (%s/%s feasible)".formatted(sample.feasible(), sample.runs().size())
                            : "")));
  }

  private Table runningTimes() {
    return byFunction(
        "Expected running time",
        "The evaluations of all runs, each until it succeeded or ended, for each success.",
        contest ->
            cells(
                contest,
                Sample::expectedRunningTime,
                sample ->
                    sample.successes() == 0
                        ? "unsolved"
                        : format("%,.0f", sample.expectedRunningTime())));
  }

  private Table atCounts() {
    List<List<Cell>> rows = new ArrayList<>();
    for (Contest contest : analysis.contests()) {
      for (long count : contest.testCase().rules().errorsAt()) {
        rows.add(
            row(
                contest.testCase().title() + format(" at %,d", count),
                cells(
                    contest,
                    sample -> sample.errorsAt(count).median(),
                    sample ->
                        "%s (%s)"
                            .formatted(
                                error(sample.errorsAt(count).median()),
                                meanOf(sample.errorsAt(count))))));
      }
    }
    return new Table(
        "Error at chosen evaluation counts",
        "The median; in brackets, the mean and the standard deviation.",
        header(),
        rows);
  }

  private Table ranks(Standings standings) {
    List<Double> ranks = standings.friedman().meanRanks();
    List<Integer> order =
        IntStream.range(0, ranks.size()).boxed().sorted(Comparator.comparing(ranks::get)).toList();
    String leader = analysis.labels().get(order.get(0));
    List<List<Cell>> rows = new ArrayList<>();
    for (int i : order) {
      String label = analysis.labels().get(i);
      String p =
          standings.comparisons().stream()
              .filter(pair -> pair.isOf(leader, label))
              .map(pair -> format("%.2g", pair.adjustedP()))
              .findFirst()
              .orElse("");
      boolean best = ranks.get(i).equals(ranks.get(order.get(0)));
      rows.add(List.of(Cell.of(label), new Cell(format("%.2f", ranks.get(i)), best), Cell.of(p)));
    }
    return new Table(
        "Mean rank",
        format(
            "By median error on %d function%s; Friedman's chi-square %.2f, p = %.2g. The last"
                + " column is the signed-rank test with Holm's correction.",
            standings.functions(),
            standings.functions() == 1 ? "" : "s",
            standings.friedman().chiSquare(),
            standings.friedman().p()),
        List.of("algorithm", "mean rank", "p against " + leader),
        rows);
  }

  private String mark(Contest contest, String label) {
    String reference = analysis.labels().get(0);
    return contest.comparisons().stream()
        .filter(pair -> pair.isOf(reference, label))
        .map(pair -> pair.winner().map(winner -> winner.equals(label) ? " +" : " -").orElse(" ="))
        .findFirst()
        .orElse("");
  }

  private Table byFunction(String title, String note, Function<Contest, List<Cell>> cells) {
    return new Table(
        title,
        note,
        header(),
        analysis.contests().stream()
            .map(contest -> row(contest.testCase().title(), cells.apply(contest)))
            .toList());
  }

  /** Returns a cell for each algorithm. The best are those with the lowest finite figure. */
  private List<Cell> cells(
      Contest contest, ToDoubleFunction<Sample> figure, Function<Sample, String> text) {
    double lowest =
        contest.samples().stream()
            .mapToDouble(figure)
            .filter(value -> Double.isFinite(value) && contest.samples().size() > 1)
            .min()
            .orElse(Double.NaN);
    return analysis.labels().stream()
        .map(
            label ->
                contest
                    .sample(label)
                    .map(
                        sample ->
                            new Cell(text.apply(sample), figure.applyAsDouble(sample) == lowest))
                    .orElse(Cell.of("")))
        .toList();
  }

  private List<String> header() {
    return Stream.concat(Stream.of("function"), analysis.labels().stream()).toList();
  }

  private static List<Cell> row(String name, List<Cell> cells) {
    return Stream.concat(Stream.of(Cell.of(name)), cells.stream()).toList();
  }

  private static String meanOf(Summary errors) {
    return error(errors.mean())
        + (Double.isNaN(errors.deviation()) ? "" : " ± " + error(errors.deviation()));
  }

  private static String error(double value) {
    return Double.isFinite(value) ? format("%.2e", value) : "none";
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
