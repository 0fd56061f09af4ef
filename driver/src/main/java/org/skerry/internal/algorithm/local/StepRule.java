package org.skerry.internal.algorithm.local;

import java.util.Optional;
import org.skerry.internal.storage.Persistent;

/** Turns derivatives into search directions, which are in widths of the box. */
interface StepRule extends Persistent {
  /** A direction p, and the merit function's derivative along it: negative if p descends. */
  @SuppressWarnings("ArrayRecordComponent")
  record SearchDirection(double[] p, double slope) {}

  /** Discards the Hessian approximation. */
  void reset();

  /** Updates the Hessian approximation with the last move, and returns the next direction. */
  SearchDirection direction(EvaluatedPoint current, FiniteDifferences derivatives);

  /** Returns the merit function, which a step must lower. */
  double merit(EvaluatedPoint point);

  /** Returns a correction to the direction, where the failure of the full step suggests one. */
  default Optional<double[]> secondOrderCorrection(
      EvaluatedPoint current, EvaluatedPoint trial, FiniteDifferences derivatives) {
    return Optional.empty();
  }

  /** Returns that correction in advance, where the constraints' Hessians are measured. */
  default Optional<double[]> predictedCorrection(
      EvaluatedPoint current, FiniteDifferences derivatives) {
    return Optional.empty();
  }

  /** Takes the step length of the best trial so far; zero for a move that is off the line. */
  default void choose(double length) {}

  /** Returns a step for each length, where a measured Hessian gives others than the line's. */
  default double[][] newtonSteps(
      EvaluatedPoint current, FiniteDifferences derivatives, double[] lengths) {
    return new double[0][];
  }

  /**
   * Returns a point near the infeasible end of a step that should be feasible, unless it is
   * unlikely to beat the feasible value so far. The derivatives are the start's.
   */
  default Optional<double[]> restoredPoint(
      EvaluatedPoint start, EvaluatedPoint end, FiniteDifferences derivatives, double toBeat) {
    return Optional.empty();
  }

  /** Returns whether it waits for another measurement before it uses the curvatures. */
  default boolean doubtsCurvatures() {
    return false;
  }

  /** Returns whether step lengths above 1 are worth trying. */
  boolean allowsLongerStep();
}
