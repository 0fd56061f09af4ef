package org.skerry.internal.model;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.skerry.problem.Variable;

/** The map between one variable's values and the coordinate that the search moves. */
final class Axis implements Serializable {
  private static final long serialVersionUID = 1;

  private final Variable variable;
  private final double[] levels;

  /** Values that must come back exactly, which exp(log(x)) does not promise. */
  private final Map<Double, Double> anchors = new HashMap<>();

  Axis(Variable variable) {
    this.variable = variable;
    this.levels = variable.levels().stream().mapToDouble(Double::doubleValue).toArray();
    anchor(variable.min());
    anchor(variable.max());
  }

  void anchor(double value) {
    if (variable.isLogScale()) {
      anchors.put(encode(value), value);
    }
  }

  boolean isFixed() {
    return variable.min() == variable.max() || lower() == upper();
  }

  boolean isIdentity() {
    return !isFixed() && !variable.isLogScale() && kind() == Box.Kind.CONTINUOUS;
  }

  Box.Kind kind() {
    if (!variable.labels().isEmpty()) {
      return Box.Kind.CATEGORICAL;
    }
    boolean evenSteps = levels.length > 0 || (variable.isInteger() && !variable.isLogScale());
    return evenSteps ? Box.Kind.INTEGER : Box.Kind.CONTINUOUS;
  }

  double lower() {
    return levels.length > 0 ? -0.5 : encode(variable.min() - margin());
  }

  double upper() {
    return levels.length > 0 ? levels.length - 0.5 : encode(variable.max() + margin());
  }

  double encode(double value) {
    if (levels.length > 0) {
      return variable.levels().indexOf(value + 0.0);
    }
    return variable.isLogScale() ? StrictMath.log(value) : value;
  }

  double decode(double coordinate) {
    if (levels.length > 0) {
      return levels[(int) Math.max(0, Math.min(levels.length - 1, Math.floor(coordinate + 0.5)))];
    }
    double value = coordinate;
    if (variable.isLogScale()) {
      Double exact = anchors.get(coordinate);
      value = exact != null ? exact : StrictMath.exp(coordinate);
    }
    if (variable.isInteger()) {
      value = Math.floor(value + 0.5);
    }
    return Math.max(variable.min(), Math.min(variable.max(), value));
  }

  /** Half a step beyond each end makes the ends of an integer range as likely as its middle. */
  private double margin() {
    return variable.isInteger() ? 0.5 : 0;
  }
}
