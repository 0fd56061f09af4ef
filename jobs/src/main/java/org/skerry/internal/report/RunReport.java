package org.skerry.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.model.Problem;
import org.skerry.internal.output.Numbers;
import org.skerry.internal.results.RunRecord;
import org.skerry.internal.run.History;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.run.RunResult;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.settings.Spelling;
import org.skerry.internal.storage.Folder;

/** Writes the page of a run. The limits here and in its sections keep it under 5 MB. */
public final class RunReport {
  private static final int MAX_ISLANDS = 1000;
  private static final int MAX_ROWS_PER_ISLAND = 400;
  private static final int MAX_ROWS = 18_000;

  private RunReport() {}

  public static void write(RunRecord run, Folder folder) {
    Problem problem = run.problem();
    RunResult result = run.result();
    String title = run.file().benchmark().map(Benchmark::name).orElseGet(() -> nameOf(folder));
    String status =
        result.stopReason().map(reason -> "stopped by " + Spelling.of(reason)).orElse("unfinished");
    PageData data =
        new PageData()
            .with("title", title)
            .with("status", status)
            .with("facts", facts(run))
            .with("maximize", problem.maximize())
            .with("firstFailure", result.statistics().firstFailure())
            .with("islandCount", result.histories().size())
            .with("islands", islands(run));
    run.file().benchmark().ifPresent(benchmark -> data.numbers("optimum", benchmark.optimum()));
    if (!result.statistics().best().failed()) {
      data.with("best", BestPointSection.of(run));
    }
    if (!result.journal().isEmpty()) {
      data.with("journal", JournalSection.of(problem, result.journal()));
    }
    LandscapeSection.of(problem, result).ifPresent(landscape -> data.with("landscape", landscape));
    ReportPage.write(folder, data, List.of("landscape.js", "journal.js", "run.js"));
  }

  /** Returns the figures at the top of the page, by their labels. */
  private static PageData facts(RunRecord run) {
    Problem problem = run.problem();
    RunConfig config = run.file().config();
    RunStatistics statistics = run.statistics();
    PageData facts = new PageData();
    facts.with(
        problem.maximize() ? "highest value" : "lowest value",
        statistics.best().failed() ? "none" : rounded(problem.signed(statistics.best().value())));
    facts.with("algorithm", config.algorithmName());
    facts.with("variables", Numbers.grouped(problem.space().length()));
    if (config.searches() > 1) {
      facts.with("islands", Numbers.grouped(config.searches()));
    }
    facts.with("evaluations", Numbers.grouped(statistics.evaluations()));
    if (statistics.failures() > 0) {
      facts.with("failed", Numbers.grouped(statistics.failures()));
    }
    facts.with("generations", Numbers.grouped(statistics.generations()));
    facts.with("search time", Numbers.duration(run.result().seconds()));
    run.result().slotUse().ifPresent(share -> facts.with("slot use", Numbers.percent(share)));
    if (run.file().slots() > 1) {
      facts.with("slots", Numbers.grouped(run.file().slots()));
    }
    return facts.with("seed", Long.toString(config.seed()));
  }

  private static List<PageData> islands(RunRecord run) {
    Problem problem = run.problem();
    List<String> algorithms = run.file().config().algorithms();
    List<History> histories = run.result().histories();
    int shown = Math.min(MAX_ISLANDS, histories.size());
    List<PageData> islands = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      List<History.GenerationSample> rows =
          PageData.subsample(
              histories.get(i).rows(), Math.min(MAX_ROWS_PER_ISLAND, MAX_ROWS / shown));
      islands.add(
          new PageData()
              .with("algorithm", algorithms.get(i % algorithms.size()))
              .column("evaluations", rows, row -> (double) row.evaluations())
              .column("best", rows, row -> problem.signed(row.best()))
              .column("violation", rows, History.GenerationSample::violation)
              .column("diversity", rows, History.GenerationSample::diversity)
              .column("f", rows, row -> row.adaptation().f())
              .column("cr", rows, row -> row.adaptation().cr())
              .column("sigma", rows, row -> row.adaptation().sigma()));
    }
    return islands;
  }

  private static String rounded(double value) {
    return Numbers.exact(Double.parseDouble(Numbers.format("%.10g", value + 0.0)))
        .replace('E', 'e');
  }

  /** Returns only the last part of the location, since a report may be shared. */
  private static String nameOf(Folder folder) {
    String location =
        folder
            .localPath()
            .map(path -> path.toAbsolutePath().normalize().toString())
            .orElse(folder.toString());
    return location.substring(location.lastIndexOf('/') + 1);
  }
}
