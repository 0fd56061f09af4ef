package org.skerry.internal.formula;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.skerry.internal.formula.FormulaRuntime.BadIndexException;
import org.skerry.internal.model.EvaluationException;
import org.skerry.problem.InvalidInputException;

/**
 * A compiled formula, which any number of threads may evaluate. It is serialized as text, and
 * compiled again when it is deserialized.
 */
public final class Formula implements Serializable {
  private static final long serialVersionUID = 1;

  /** What the value means. */
  public enum Role {
    OBJECTIVE,
    /** A constraint that holds where the value is zero or less. */
    INEQUALITY,
    /** A constraint that holds where the value is zero. */
    EQUALITY
  }

  private final FormulaText source;
  private final Role role;
  private final Scope scope;
  private final boolean readsOutputs;
  private final double loopTerms;
  private final double unit;
  private transient FormulaRuntime.FormulaCode code;

  Formula(FormulaText source, Role role, Syntax syntax, Scope scope) {
    this.source = source;
    this.role = role;
    this.scope = scope;
    this.unit = 1;
    Binder binder = new Binder(source, scope);
    this.code = compile(syntax, binder);
    this.readsOutputs = binder.readsOutputs();
    this.loopTerms = binder.terms();
    if (binder.needsTestEvaluation()) {
      testIndexes();
    }
  }

  private Formula(Formula original, double unit) {
    this.source = original.source;
    this.role = original.role;
    this.scope = original.scope;
    this.readsOutputs = original.readsOutputs;
    this.loopTerms = original.loopTerms;
    this.code = original.code;
    this.unit = unit;
  }

  /** Returns this formula with its value divided by a unit. */
  public Formula inUnitsOf(double otherUnit) {
    return new Formula(this, otherUnit);
  }

  public double unit() {
    return unit;
  }

  /** Compiles the terms of an equality. They are not divided by the unit. */
  public EqualityTerms terms() {
    return source.withLargeStack(() -> new EqualityTerms(source, scope));
  }

  public Role role() {
    return role;
  }

  public String text() {
    return source.text();
  }

  /** Returns whether the value depends on a simulator's outputs. */
  public boolean readsOutputs() {
    return readsOutputs;
  }

  /** Returns about how many terms of sums and products one evaluation computes. */
  public double loopTerms() {
    return loopTerms;
  }

  /** Returns the value for these variables and outputs, in the scope's order. */
  public double value(double[] variables, double[] outputs) throws EvaluationException {
    try {
      double value = code.value(variables, outputs, scope.columns());
      return unit == 1 ? value : value / unit;
    } catch (BadIndexException badIndex) {
      InvalidInputException error =
          source.invalid(badIndex.position, String.valueOf(badIndex.getMessage()));
      if (badIndex.atEveryPoint) {
        throw error;
      }
      throw new EvaluationException(String.valueOf(error.getMessage()));
    }
  }

  /** Evaluates at zero, so that an index that is bad at every point is refused before the run. */
  private void testIndexes() {
    try {
      value(new double[scope.variableCount()], new double[scope.outputCount()]);
    } catch (EvaluationException onlyAtSomePoints) {
      // Such an index fails only the evaluations at those points.
    }
  }

  private FormulaRuntime.FormulaCode compile(Syntax syntax, Binder binder) {
    return source.withLargeStack(
        () ->
            GeneratedClasses.compile(
                role == Role.OBJECTIVE ? binder.number(syntax) : binder.constraintValue(syntax)));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    code = compile(Parser.parse(source), new Binder(source, scope));
  }
}
