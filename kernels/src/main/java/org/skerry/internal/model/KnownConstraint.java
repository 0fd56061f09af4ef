package org.skerry.internal.model;

import java.io.Serializable;
import org.skerry.problem.InvalidInputException;
import org.skerry.problem.Objective;

/**
 * A constraint that reads only the variables, and so can be checked without an evaluation.
 *
 * @param index its place among the responses
 * @param text as the user wrote it
 * @param function gives the same bits as an evaluation's response, and needs no setting up
 */
public record KnownConstraint(int index, String text, Objective function) implements Serializable {
  /** Returns the value for all variables as the user declared them: NaN where it fails. */
  public double value(double[] variables) {
    try {
      return function.value(variables);
    } catch (InvalidInputException e) {
      throw e;
    } catch (Exception failsThisPointOnly) {
      return Double.NaN;
    }
  }
}
