package org.skerry.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Problem;
import org.skerry.internal.output.Numbers;
import org.skerry.internal.results.RunRecord;
import org.skerry.internal.search.Individual;
import org.skerry.problem.Variable;

/** The page's data on a run's best point, with its constraints and outputs. */
final class BestPointSection {
  private static final int MAX_ROWS = 200;
  private static final int MAX_DOTS = 2000;
  private static final int MAX_TEXT_LENGTH = 120;

  private BestPointSection() {}

  static PageData of(RunRecord run) {
    Problem problem = run.problem();
    Individual best = run.statistics().best();
    double[] values = problem.space().decode(best.point());
    Box box = problem.space().box();
    int dots = Math.min(MAX_DOTS, box.dimension());
    List<Integer> coordinates =
        IntStream.range(0, dots).mapToObj(i -> (int) ((long) i * box.dimension() / dots)).toList();
    return new PageData()
        .numbers("score", problem.signed(best.value()), best.violation())
        .with("variableCount", problem.space().length())
        .with(
            "variables",
            VariableElement.first(problem.space(), MAX_ROWS, false).stream()
                .map(
                    element ->
                        List.of(element.name(), element.show(values), range(element.variable())))
                .toList())
        .column("coordinates", coordinates, j -> j + 1)
        .column("shares", coordinates, j -> (best.point()[j] - box.lower()[j]) / box.width(j))
        .with(
            "constraintCount", problem.function().inequalities() + problem.function().equalities())
        .with("constraints", constraints(run))
        .with("outputCount", problem.function().outputs().size())
        .with(
            "outputs",
            run.bestOutputs().entrySet().stream()
                .limit(MAX_ROWS)
                .map(
                    output ->
                        List.of(
                            PageData.truncate(output.getKey(), MAX_TEXT_LENGTH),
                            Numbers.exact(output.getValue())))
                .toList());
  }

  private static String range(Variable variable) {
    int choices = Math.max(variable.labels().size(), variable.levels().size());
    if (variable.min() == variable.max()) {
      return "fixed";
    }
    if (choices > 0) {
      return choices + " choices";
    }
    return Numbers.exact(variable.min())
        + " to "
        + Numbers.exact(variable.max())
        + (variable.isInteger() ? ", whole" : "")
        + (variable.isLogScale() ? ", log" : "");
  }

  /** Returns the constraints, the violated ones first. */
  private static List<PageData> constraints(RunRecord run) {
    Problem problem = run.problem();
    double[] responses = run.statistics().responses();
    List<String> texts = run.file().constraints();
    int inequalities = problem.function().inequalities();
    IntPredicate holds =
        k -> k < inequalities ? responses[k] <= 0 : Math.abs(responses[k]) <= problem.tolerance();
    return IntStream.range(0, inequalities + problem.function().equalities())
        .boxed()
        .sorted(Comparator.comparing(holds::test))
        .limit(MAX_ROWS)
        .map(
            k ->
                new PageData()
                    .with("text", PageData.truncate(texts.get(k), MAX_TEXT_LENGTH))
                    .numbers("value", run.file().formulas().difference(problem, responses, k))
                    .with("holds", holds.test(k)))
        .toList();
  }
}
