package org.skerry.internal.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.skerry.internal.output.Numbers.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skerry.internal.analysis.ReportTables.ReportTable;
import org.skerry.internal.analysis.ReportTables.ReportTable.TableCell;
import org.skerry.internal.analysis.SweepAnalysis.FunctionComparison;
import org.skerry.internal.analysis.SweepAnalysis.OverallRanking;
import org.skerry.internal.output.Numbers;
import org.skerry.internal.statistics.SampleSummary;
import org.skerry.internal.sweep.BenchmarkCase;

/** The tables of a sweep that counts rounds. They have no rows for any other. */
record RoundTables(SweepAnalysis analysis) {

  ReportTable bySlots() {
    List<List<TableCell>> rows = new ArrayList<>();
    for (int slots : analysis.results().design().slots()) {
      List<FunctionComparison> functions =
          analysis.functions().stream()
              .filter(function -> function.groups().get(0).slots().equals(Optional.of(slots)))
              .toList();
      Optional<OverallRanking> ranking = OverallRanking.ofComplete(analysis.labels(), functions);
      rows.add(
          row(
              BenchmarkCase.slotsTitle(slots),
              label ->
                  slotUse(functions, label) + ranking.map(ranks -> rank(ranks, label)).orElse("")));
    }
    String note = "The mean share of the slots that had an evaluation in a round.";
    String ranks = " In brackets, the mean rank by median error on these slots.";
    return new ReportTable(
        "Slot use", analysis.ranking().isPresent() ? note + ranks : note, header("slots"), rows);
  }

  private static String slotUse(List<FunctionComparison> functions, String label) {
    return functions.stream()
        .flatMap(function -> function.groups().stream())
        .filter(group -> group.label().equals(label))
        .mapToDouble(RunGroup::slotUse)
        .average()
        .stream()
        .mapToObj(Numbers::percent)
        .findFirst()
        .orElse("");
  }

  private String rank(OverallRanking ranking, String label) {
    return format(" (%.2f)", ranking.friedman().meanRanks().get(analysis.labels().indexOf(label)));
  }

  ReportTable medianSpeedUps() {
    return speedUps(
        "Median speed-up in rounds",
        "The median over the functions, where one that does not reach the error counts as 0.",
        "slots",
        speedUp -> speedUp.slots() + " against " + speedUp.baseSlots(),
        some ->
            format(
                "%.2f",
                SampleSummary.of(some.stream().mapToDouble(SpeedUp::factor).toArray()).median()));
  }

  ReportTable speedUpsByFunction() {
    return speedUps(
        "Speed-up in rounds",
        "In brackets, the rounds on the fewest slots and on these.",
        "function",
        speedUp -> speedUp.wider().benchmarkCase().title(),
        one -> describe(one.get(0)));
  }

  private static String describe(SpeedUp speedUp) {
    return speedUp.factor() == 0
        ? "not reached"
        : format("%.2f (%.0f, %.0f)", speedUp.factor(), speedUp.baseRounds(), speedUp.rounds());
  }

  private ReportTable speedUps(
      String title,
      String note,
      String firstColumn,
      Function<SpeedUp, String> rowOf,
      Function<List<SpeedUp>, String> text) {
    List<List<TableCell>> rows = new ArrayList<>();
    SpeedUp.of(analysis.groups()).stream()
        .collect(groupingBy(rowOf, LinkedHashMap::new, toList()))
        .forEach((name, all) -> rows.add(row(name, label -> cell(all, label, text))));
    String meaning =
        "How many times fewer rounds reach the median error that the algorithm ends with on the"
            + " fewest slots. ";
    return new ReportTable(title, meaning + note, header(firstColumn), rows);
  }

  private static String cell(
      List<SpeedUp> all, String label, Function<List<SpeedUp>, String> text) {
    List<SpeedUp> own = all.stream().filter(one -> one.wider().label().equals(label)).toList();
    return own.isEmpty() ? "" : text.apply(own);
  }

  private List<TableCell> row(String name, Function<String, String> textOfLabel) {
    return Stream.concat(Stream.of(name), analysis.labels().stream().map(textOfLabel))
        .map(TableCell::of)
        .toList();
  }

  private List<String> header(String firstColumn) {
    return Stream.concat(Stream.of(firstColumn), analysis.labels().stream()).toList();
  }
}
