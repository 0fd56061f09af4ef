package org.skerry.internal.problemfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.skerry.internal.formula.EqualityTerms;
import org.skerry.internal.formula.Formula;
import org.skerry.internal.formula.Formula.Role;
import org.skerry.internal.input.TextDecoder;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.KnownConstraint;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.output.Numbers;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.run.RunListener;
import org.skerry.internal.run.RunStatistics;
import org.skerry.problem.Objective;

/**
 * Those of a problem's constraints that are formulas. They follow a class's own. Under the default
 * tolerance, an equality with small sides is measured in units of their size, so that every
 * algorithm still sees one tolerance.
 */
public record FormulaConstraints(List<Formula> inequalities, List<Formula> equalities) {
  static final FormulaConstraints NONE = new FormulaConstraints(List.of(), List.of());

  /** With no simulator, a constraint of more terms may be what makes the problem expensive. */
  private static final double MAX_KNOWN_TERMS = 1e4;

  /** A tolerance or a miss of this share of an equality's sides is worth a warning. */
  private static final double NOTABLE_SHARE = 0.1;

  /** A point is as good as on an equality that it reaches by moving this share of one range. */
  private static final double NEGLIGIBLE_MOVE = 1e-3;

  private static final int MAX_MESSAGES = 5;

  static FormulaConstraints of(List<Formula> formulas, SearchSpace space, boolean toleranceGiven) {
    return new FormulaConstraints(
        withRole(formulas, Role.INEQUALITY).toList(),
        withRole(formulas, Role.EQUALITY)
            .map(one -> toleranceGiven ? one : one.inUnitsOf(EqualitySize.of(one, space)))
            .toList());
  }

  private static Stream<Formula> withRole(List<Formula> formulas, Role role) {
    return formulas.stream().filter(formula -> formula.role() == role);
  }

  /** Returns those that need no evaluation, given how many constraints a class has of its own. */
  List<KnownConstraint> known(int ownInequalities, int ownEqualities, boolean simulated) {
    List<KnownConstraint> known = new ArrayList<>();
    int index = ownInequalities;
    for (List<Formula> formulas : List.of(inequalities, equalities)) {
      for (Formula formula : formulas) {
        if (!formula.readsOutputs() && (simulated || formula.loopTerms() <= MAX_KNOWN_TERMS)) {
          known.add(new KnownConstraint(index, formula.text().strip(), asFunction(formula)));
        }
        index++;
      }
      index += ownEqualities;
    }
    return List.copyOf(known);
  }

  static Objective asFunction(Formula formula) {
    double[] noOutputs = {};
    return x -> formula.value(x, noOutputs);
  }

  /** Returns the difference of constraint k's sides, given the responses that a search sees. */
  public double difference(Problem problem, double[] responses, int k) {
    int equality = k - firstEquality(problem);
    return equality < 0 ? responses[k] : responses[k] * equalities.get(equality).unit();
  }

  private int firstEquality(Problem problem) {
    return problem.function().inequalities() + problem.function().equalities() - equalities.size();
  }

  /** Says which equalities are held more tightly, and which a given tolerance is too wide for. */
  public void explainTolerance(Problem problem, RunConfig config, RunListener listener) {
    equalities.stream()
        .filter(equality -> equality.unit() != 1)
        .limit(MAX_MESSAGES)
        .forEach(
            equality ->
                listener.note(
                    Numbers.format(
                        "%s has small sides, so it must hold within %.0e",
                        quote(equality), problem.tolerance() * equality.unit())));
    if (!config.isToleranceGiven()) {
      return;
    }
    equalities.stream()
        .map(equality -> Map.entry(equality, EqualitySize.of(equality, problem.space())))
        .filter(sized -> sized.getValue() != 1 && sized.getValue() <= problem.tolerance())
        .limit(MAX_MESSAGES)
        .forEach(
            sized ->
                listener.warn(
                    Numbers.format(
                        "the tolerance %s is too wide for %s, whose sides are about %.0e, so points"
                            + " far from it count as feasible; in a new run, give a smaller"
                            + " search.tolerance or none",
                        Numbers.exact(problem.tolerance()),
                        quote(sized.getKey()),
                        sized.getValue())));
  }

  /** Warns of each equality that a feasible best point misses by a notable share of its sides. */
  public void checkBest(Problem problem, RunStatistics statistics, Consumer<String> warn) {
    double[] point = statistics.best().point();
    double[] responses = statistics.responses();
    int first = firstEquality(problem);
    double[] variables = problem.space().decode(point);
    double[] outputs = Arrays.copyOfRange(responses, first + equalities.size(), responses.length);
    for (int k = 0, warned = 0; k < equalities.size() && warned < MAX_MESSAGES; k++) {
      Formula equality = equalities.get(k);
      double miss = Math.abs(difference(problem, responses, first + k));
      EqualityTerms terms = equality.terms();
      double size = terms.largest(variables, outputs);

      if (miss > NOTABLE_SHARE * size
          && (equality.readsOutputs() ? terms.count() > 1 : !isNear(equality, problem, point))) {
        warned++;
        warn.accept(
            Numbers.format(
                "the best point meets %s only by the tolerance: its sides are about %.2g and differ"
                    + " by %.2g; if that matters, give a smaller search.tolerance",
                quote(equality), size, miss));
      }
    }
  }

  /** Tells sides that are rightly zero, as those of x == y at 0, from sides that are just small. */
  private static boolean isNear(Formula equality, Problem problem, double[] point) {
    Box box = problem.space().box();
    double value = EqualitySize.value(equality, problem.space().decode(point));
    double[] moved = point.clone();
    for (int j = 0; j < moved.length; j++) {
      for (int sign : new int[] {1, -1}) {
        moved[j] = box.clip(j, point[j] + sign * NEGLIGIBLE_MOVE * box.width(j));
        double change = EqualitySize.value(equality, problem.space().decode(moved)) - value;
        if (Math.abs(change) >= NOTABLE_SHARE * Math.abs(value)) {
          return true;
        }
      }
      moved[j] = point[j];
    }
    return false;
  }

  private static String quote(Formula formula) {
    return TextDecoder.quote(formula.text().strip());
  }
}
