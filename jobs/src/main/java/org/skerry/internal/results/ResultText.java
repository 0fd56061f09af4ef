package org.skerry.internal.results;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.skerry.internal.model.Problem;
import org.skerry.internal.output.Numbers;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.settings.Spelling;
import org.skerry.internal.storage.Folder;

/** A run's summary for the terminal. Long lists are cut; result.json has them in full. */
public final class ResultText {
  private static final int MAX_NAMES = 30;
  private static final int MAX_ELEMENTS = 4;

  private final StringBuilder text = new StringBuilder();

  private ResultText() {}

  public static String of(RunRecord run, Folder folder) {
    ResultText lines = new ResultText();
    RunStatistics statistics = run.statistics();
    if (statistics.best().failed()) {
      lines.add("best", "none");
    } else {
      lines.addBest(run);
    }
    String failed =
        statistics.failures() == 0 ? "" : Numbers.format(" (%d failed)", statistics.failures());
    lines.add(
        "evaluations",
        Numbers.format(
            "%d%s in %d generations and %.2f s",
            statistics.evaluations(), failed, statistics.generations(), run.result().seconds()));
    run.result().slotUse().ifPresent(share -> lines.add("slot use", Numbers.percent(share)));
    lines.add("stopped by", Spelling.of(run.result().stopReason().orElseThrow()));
    lines.add("results", folder.toString());
    return lines.text.toString();
  }

  private void addBest(RunRecord run) {
    Problem problem = run.problem();
    RunStatistics statistics = run.statistics();
    double violation = statistics.best().violation();
    add(
        "best",
        show(problem.signed(statistics.best().value()))
            + (violation == 0 ? "" : " (infeasible: violation " + show(violation) + ")"));
    run.file()
        .benchmark()
        .filter(benchmark -> benchmark.optimum() != 0)
        .ifPresent(
            benchmark -> add("error", show(statistics.best().value() - benchmark.optimum())));
    addNamed("at", problem.space().byName(problem.space().decode(statistics.best().point())));
    addNamed("outputs", run.bestOutputs());
  }

  private void addNamed(String label, Map<String, ?> values) {
    List<String> lines =
        values.entrySet().stream()
            .limit(MAX_NAMES)
            .map(entry -> entry.getKey() + " = " + show(entry.getValue()))
            .toList();
    for (int i = 0; i < lines.size(); i++) {
      add(i == 0 ? label : "", lines.get(i));
    }
    if (values.size() > MAX_NAMES) {
      add("", "and " + (values.size() - MAX_NAMES) + " more");
    }
  }

  private void add(String label, String value) {
    text.append(Numbers.format("%-12s %s\n", label, value));
  }

  private static String show(Object value) {
    if (value instanceof List<?> elements) {
      String more =
          elements.size() > MAX_ELEMENTS
              ? ", and " + (elements.size() - MAX_ELEMENTS) + " more"
              : "";
      return elements.stream()
          .limit(MAX_ELEMENTS)
          .map(ResultText::show)
          .collect(Collectors.joining(", ", "[", more + "]"));
    }
    return value instanceof Double number ? Numbers.exact(number) : value.toString();
  }
}
