package org.skerry.problem;

/** An objective whose value and constraints come from one computation. */
public interface ConstrainedObjective extends Objective {
  /** Returns the number of constraints g(x) &le; 0. */
  int inequalities();

  /** Returns the number of constraints h(x) = 0. */
  default int equalities() {
    return 0;
  }

  /**
   * Returns the value at {@code x}, and fills {@code g} and {@code h} with the constraints' values.
   */
  double value(double[] x, double[] g, double[] h) throws Exception;

  @Override
  default double value(double[] x) throws Exception {
    return value(x, new double[inequalities()], new double[equalities()]);
  }
}
