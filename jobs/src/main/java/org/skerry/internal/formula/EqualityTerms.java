package org.skerry.internal.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * The terms that an equality adds and subtracts, on either side. So {@code r * c == 1e-5} and
 * {@code r * c - 1e-5 == 0} have the same ones. Sizes are absolute values, and NaN where there is
 * none.
 */
public final class EqualityTerms {
  private final Scope scope;
  private final List<Node> all = new ArrayList<>();
  private final List<Node> known = new ArrayList<>();
  private final FormulaRuntime.FormulaCode largest;
  private final FormulaRuntime.FormulaCode largestKnown;
  private double largestConstant;

  EqualityTerms(FormulaText source, Scope scope) {
    this.scope = scope;
    Syntax comparison = Parser.parse(source);
    if (!new Binder(source, scope).comparesText(comparison)) {
      comparison.parts().forEach(side -> collect(side, source));
    }
    this.largest = compileLargest(all);
    this.largestKnown = compileLargest(known);
  }

  private void collect(Syntax syntax, FormulaText source) {
    boolean hasTerms =
        switch (syntax.kind()) {
          case CHAIN -> List.of("+", "-").contains(syntax.part(1).text());
          case CALL -> syntax.text().equals("abs");
          case STEP, NEGATION -> true;
          default -> false;
        };
    if (hasTerms) {
      syntax.parts().forEach(part -> collect(part, source));
      return;
    }
    Binder binder = new Binder(source, scope);
    Node size = NodeFactory.call(Builtin.ABS, List.of(binder.number(syntax)));
    if (size instanceof Node.Constant constant) {
      if (constant.value() == 0) {
        return;
      }
      largestConstant = Math.max(largestConstant, constant.value());
    }
    all.add(size);
    if (!binder.readsOutputs()) {
      known.add(size);
    }
  }

  private static FormulaRuntime.FormulaCode compileLargest(List<Node> sizes) {
    return GeneratedClasses.compile(
        NodeFactory.chain(
            NodeFactory.ZERO,
            sizes.stream().map(size -> new Node.ChainStep(Node.ChainOperator.MAX, size)).toList()));
  }

  /** Returns the number of terms that are not a plain zero. */
  public int count() {
    return all.size();
  }

  /** Returns the number of terms that read a simulator's outputs. */
  public int countWithOutputs() {
    return all.size() - known.size();
  }

  public double largestConstant() {
    return largestConstant;
  }

  public double largest(double[] variables, double[] outputs) {
    return value(largest, variables, outputs);
  }

  /** Returns the size of the largest term that reads no output. */
  public double largestKnown(double[] variables) {
    return value(largestKnown, variables, new double[0]);
  }

  private double value(FormulaRuntime.FormulaCode code, double[] variables, double[] outputs) {
    try {
      return code.value(variables, outputs, scope.columns());
    } catch (FormulaRuntime.BadIndexException failsThisPointOnly) {
      return Double.NaN;
    }
  }
}
