package org.skerry.internal.formula;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.skerry.internal.model.EvaluationException;
import org.skerry.problem.InvalidInputException;

/**
 * A compiled formula, which any number of threads may evaluate. It travels as text and is compiled
 * where it arrives.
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

  private final Source source;
  private final Role role;
  private final Scope scope;
  private transient Support.Code code;

  Formula(Source source, Role role, Syntax syntax, Scope scope) {
    this.source = source;
    this.role = role;
    this.scope = scope;
    Binder binder = new Binder(source, scope);
    this.code = compile(syntax, binder);
    if (binder.wantsTrial()) {
      refuseCertainFault();
    }
  }

  public Role role() {
    return role;
  }

  public String text() {
    return source.text();
  }

  /** Returns the value for these variables and outputs, in the scope's order. */
  public double value(double[] variables, double[] outputs) throws EvaluationException {
    try {
      return code.value(variables, outputs, scope.columns());
    } catch (IndexFault fault) {
      if (fault.certain) {
        throw refusal(fault);
      }
      throw new EvaluationException(String.valueOf(refusal(fault).getMessage()));
    }
  }

  /** Any point shows a fault that happens at all of them, unless another fault comes first. */
  private void refuseCertainFault() {
    try {
      code.value(
          new double[scope.variableCount()], new double[scope.outputCount()], scope.columns());
    } catch (IndexFault fault) {
      if (fault.certain) {
        throw refusal(fault);
      }
    }
  }

  private InvalidInputException refusal(IndexFault fault) {
    return source.invalid(fault.position, String.valueOf(fault.getMessage()));
  }

  private Support.Code compile(Syntax syntax, Binder binder) {
    return DeepStack.over(
        source,
        () ->
            Assembly.compile(
                role == Role.OBJECTIVE ? binder.number(syntax) : binder.excess(syntax)));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    code = compile(Parser.parse(source), new Binder(source, scope));
  }
}
