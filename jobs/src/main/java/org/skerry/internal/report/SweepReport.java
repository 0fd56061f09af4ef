package org.skerry.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.skerry.internal.analysis.Analysis;
import org.skerry.internal.analysis.Comparison;
import org.skerry.internal.analysis.Contest;
import org.skerry.internal.analysis.RuntimeDistribution;
import org.skerry.internal.analysis.Sample;
import org.skerry.internal.analysis.Standings;
import org.skerry.internal.analysis.Table;
import org.skerry.internal.analysis.Tables;
import org.skerry.internal.output.Durations;
import org.skerry.internal.statistics.Summary;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.sweep.Design;
import org.skerry.internal.sweep.Score;
import org.skerry.internal.sweep.Trace;

/** The page of a sweep. The limits here keep it under 5 MB. */
public final class SweepReport {
  /** Pairs of a function and an algorithm that are charted, and cells in one table. */
  private static final int MAX_SAMPLES = 3000;

  private static final int CURVE_POINTS = 30_000;
  private static final int DISTRIBUTION_POINTS = 25_000;
  private static final int MAX_DIMENSIONS = 8;

  private final Analysis analysis;
  private final List<Contest> charted;

  private SweepReport(Analysis analysis) {
    this.analysis = analysis;
    this.charted =
        analysis.contests().stream().limit(MAX_SAMPLES / analysis.labels().size()).toList();
  }

  public static void write(Analysis analysis, Folder folder) {
    Page.write(folder, new SweepReport(analysis).data(), List.of("sweep.js"));
  }

  private Data data() {
    Design design = analysis.results().design();
    int finished = analysis.results().runs().size();
    List<Score> scores = analysis.results().runs().stream().map(run -> run.score()).toList();
    Data data =
        new Data()
            .with("title", "Sweep")
            .with("status", finished == design.size() ? "finished" : "unfinished")
            .with(
                "facts",
                List.of(
                    Page.fact("runs", Page.count(finished) + " of " + Page.count(design.size())),
                    Page.fact("algorithms", Page.count(analysis.labels().size())),
                    Page.fact("functions", Page.count(design.cases().size())),
                    Page.fact(
                        "evaluations",
                        Page.count(scores.stream().mapToLong(Score::evaluations).sum())),
                    Page.fact(
                        "time of all runs",
                        Durations.of(scores.stream().mapToDouble(Score::seconds).sum())),
                    Page.fact("seed", Long.toString(design.seed()))))
            .with("labels", analysis.labels())
            .with("functions", charted.stream().map(this::function).toList())
            .with("functionCount", analysis.contests().size())
            .with("distributions", distributions())
            .with("tables", new Tables(analysis).all().stream().map(SweepReport::table).toList());
    analysis.standings().ifPresent(standings -> data.with("standings", standings(standings)));
    return data;
  }

  private Data function(Contest contest) {
    long last =
        contest.samples().stream()
            .flatMap(sample -> sample.scores().stream())
            .mapToLong(Score::evaluations)
            .max()
            .orElseThrow();
    int points = CURVE_POINTS / (charted.size() * analysis.labels().size());
    List<Long> counts = Data.thin(Trace.counts(last).boxed().toList(), points);
    return new Data()
        .with("title", contest.testCase().title())
        .column("evaluations", counts, Long::doubleValue)
        .with("samples", contest.samples().stream().map(sample -> sample(sample, counts)).toList());
  }

  private Data sample(Sample sample, List<Long> counts) {
    List<Summary> course = counts.stream().map(sample::errorsAt).toList();
    Summary end = sample.errors();
    return new Data()
        .with("algorithm", analysis.labels().indexOf(sample.label()))
        .column("lower", course, Summary::lowerQuartile)
        .column("median", course, Summary::median)
        .column("upper", course, Summary::upperQuartile)
        .numbers(
            "box", end.min(), end.lowerQuartile(), end.median(), end.upperQuartile(), end.max());
  }

  private List<Data> distributions() {
    List<Sample> samples = analysis.samples();
    List<Integer> dimensions =
        samples.stream().map(sample -> sample.testCase().dimension()).distinct().sorted().toList();
    List<Data> groups = new ArrayList<>(List.of(distribution("all functions", samples)));
    if (dimensions.size() > 1 && dimensions.size() <= MAX_DIMENSIONS) {
      for (int dimension : dimensions) {
        groups.add(
            distribution(
                dimension + "-D",
                samples.stream()
                    .filter(sample -> sample.testCase().dimension() == dimension)
                    .toList()));
      }
    }
    return groups;
  }

  private Data distribution(String title, List<Sample> samples) {
    int points = DISTRIBUTION_POINTS / (MAX_DIMENSIONS + 1) / analysis.labels().size();
    List<Data> curves = new ArrayList<>();
    for (String label : analysis.labels()) {
      List<RuntimeDistribution.Step> steps =
          Data.thin(
              RuntimeDistribution.of(
                  samples.stream().filter(sample -> sample.label().equals(label)).toList()),
              points);
      curves.add(
          new Data()
              .column("budgets", steps, RuntimeDistribution.Step::evaluationsPerDimension)
              .column("shares", steps, RuntimeDistribution.Step::share));
    }
    return new Data().with("title", title).with("curves", curves);
  }

  private Data standings(Standings standings) {
    List<String> labels = analysis.labels();
    List<Comparison> pairs = standings.comparisons();
    return new Data()
        .column("ranks", standings.friedman().meanRanks(), Double::doubleValue)
        .numbers("friedmanP", standings.friedman().p())
        .with("functions", standings.functions())
        .column("first", pairs, pair -> labels.indexOf(pair.first()))
        .column("second", pairs, pair -> labels.indexOf(pair.second()))
        .column("winner", pairs, pair -> pair.winner().map(labels::indexOf).orElse(-1))
        .column("p", pairs, Comparison::adjustedP);
  }

  private static Data table(Table table) {
    List<List<Table.Cell>> rows =
        table.rows().stream().limit(2 * MAX_SAMPLES / table.header().size()).toList();
    return new Data()
        .with("title", table.title())
        .with("note", table.note())
        .with("header", table.header())
        .with("rowCount", table.rows().size())
        .with(
            "rows", rows.stream().map(row -> row.stream().map(Table.Cell::text).toList()).toList())
        .with("best", rows.stream().map(SweepReport::bestColumns).toList());
  }

  private static List<Integer> bestColumns(List<Table.Cell> row) {
    return IntStream.range(0, row.size()).filter(i -> row.get(i).best()).boxed().toList();
  }
}
