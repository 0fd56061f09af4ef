package org.skerry.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.skerry.problem.InvalidInputException;
import org.skerry.problem.Variable;

/**
 * The user's variables and start points, and their map to the search's {@link Box}. A
 * <em>point</em> has one coordinate for each free element; <em>values</em> has one number for every
 * element, as the objective sees it.
 */
public final class SearchSpace implements Serializable {
  private static final long serialVersionUID = 1;

  public static final int MAX_LENGTH = 10_000_000;

  private final List<Variable> variables;
  private final VariableEncoding[] encodings;
  private final int length;
  private final boolean identity;
  private final Box box;
  private final List<double[]> starts = new ArrayList<>();

  /** The start points are the variables' own, if any has one, and then {@code initial}. */
  public SearchSpace(List<Variable> variables, List<double[]> initial) {
    this.variables = List.copyOf(variables);
    this.length = checkedLength(variables);
    this.encodings = variables.stream().map(VariableEncoding::new).toArray(VariableEncoding[]::new);
    this.identity = Arrays.stream(encodings).allMatch(VariableEncoding::isIdentity);
    this.box = freeBox();
    if (variables.stream().anyMatch(variable -> !variable.startValues().isEmpty())) {
      addStart(declaredStart());
    }
    initial.forEach(this::addStart);
  }

  public static SearchSpace of(Variable... variables) {
    return new SearchSpace(List.of(variables), List.of());
  }

  /** Returns the space of one real array named x. */
  public static SearchSpace cube(int dimension, double min, double max) {
    return of(Variable.real("x", min, max).size(dimension));
  }

  public List<Variable> variables() {
    return variables;
  }

  /** Returns the number of values, fixed ones included. */
  public int length() {
    return length;
  }

  public Box box() {
    return box;
  }

  /** Returns the variable that each coordinate of the box belongs to. */
  public List<Variable> variableOfEachCoordinate() {
    return Arrays.stream(encodings)
        .filter(encoding -> !encoding.isFixed())
        .flatMap(free -> Collections.nCopies(free.variable.length(), free.variable).stream())
        .toList();
  }

  /** Returns whether a point is its own values. */
  boolean isIdentity() {
    return identity;
  }

  /** Returns the start points, in the box's coordinates. */
  public List<double[]> starts() {
    return List.copyOf(starts);
  }

  /** Returns a name for each value: {@code a}, {@code w[1]}, {@code w[2]}. */
  public List<String> names() {
    List<String> names = new ArrayList<>(length);
    for (Variable variable : variables) {
      for (int i = 0; i < variable.length(); i++) {
        names.add(nameOf(variable, i));
      }
    }
    return names;
  }

  /** Returns the values that the variables start at: the centre for those with no start. */
  public double[] declaredStart() {
    double[] values = new double[length];
    int at = 0;
    for (int v = 0; v < encodings.length; v++) {
      List<Double> start = variables.get(v).startValues();
      double centre = encodings[v].decode(encodings[v].lower() / 2 + encodings[v].upper() / 2);
      for (int i = 0; i < variables.get(v).length(); i++) {
        values[at++] = start.isEmpty() ? centre : start.get(i % start.size());
      }
    }
    return values;
  }

  /**
   * Returns values by name: a Double, a Long for a whole number, a String for a label, a List for
   * an array.
   */
  public Map<String, Object> byName(double[] values) {
    Map<String, Object> named = new LinkedHashMap<>();
    int at = 0;
    for (Variable variable : variables) {
      List<Object> elements =
          Arrays.stream(values, at, at + variable.length())
              .mapToObj(value -> typed(variable, value))
              .toList();
      named.put(variable.name(), variable.isArray() ? elements : elements.get(0));
      at += variable.length();
    }
    return named;
  }

  private static Object typed(Variable variable, double value) {
    if (!variable.labels().isEmpty()) {
      return variable.labels().get((int) value);
    }
    boolean wholeLevel = !variable.levels().isEmpty() && value == (int) value;
    return variable.isInteger() || wholeLevel ? (Object) (long) value : (Object) value;
  }

  public double[] decode(double[] point) {
    double[] values = new double[length];
    decode(point, values);
    return values;
  }

  public void decode(double[] point, double[] values) {
    if (identity) {
      System.arraycopy(point, 0, values, 0, length);
      return;
    }
    int at = 0;
    int coordinate = 0;
    for (int v = 0; v < encodings.length; v++) {
      Variable variable = variables.get(v);
      boolean fixed = coordinate == box.dimension() || encodings[v].isFixed();
      for (int i = 0; i < variable.length(); i++) {
        values[at++] = fixed ? variable.min() : encodings[v].decode(point[coordinate++]);
      }
    }
  }

  private void addStart(double[] values) {
    if (values.length != length) {
      throw new InvalidInputException(
          "search.initial",
          "a start point has " + values.length + " values, but the variables have " + length);
    }
    double[] point = new double[box.dimension()];
    int at = 0;
    int coordinate = 0;
    for (int v = 0; v < encodings.length; v++) {
      Variable variable = variables.get(v);
      for (int i = 0; i < variable.length(); i++) {
        double value = values[at++];
        if (!variable.allows(value)) {
          throw new InvalidInputException(
              "search.initial",
              "a start point has %s = %s, which that variable cannot take"
                  .formatted(nameOf(variable, i), value));
        }
        if (!encodings[v].isFixed()) {
          encodings[v].decodeExactly(value);
          point[coordinate++] = encodings[v].encode(value);
        }
      }
    }
    starts.add(point);
  }

  private Box freeBox() {
    double[] lower = new double[length];
    double[] upper = new double[length];
    Box.CoordinateType[] types = new Box.CoordinateType[length];
    int free = 0;
    for (int v = 0; v < encodings.length; v++) {
      if (!encodings[v].isFixed()) {
        int end = free + variables.get(v).length();
        Arrays.fill(lower, free, end, encodings[v].lower());
        Arrays.fill(upper, free, end, encodings[v].upper());
        Arrays.fill(types, free, end, encodings[v].type());
        free = end;
      }
    }
    return new Box(
        Arrays.copyOf(lower, free), Arrays.copyOf(upper, free), Arrays.copyOf(types, free));
  }

  private static String nameOf(Variable variable, int element) {
    return variable.isArray() ? variable.name() + "[" + (element + 1) + "]" : variable.name();
  }

  private static int checkedLength(List<Variable> variables) {
    Set<String> names = new HashSet<>();
    long length = 0;
    for (Variable variable : variables) {
      if (!names.add(variable.name())) {
        throw new InvalidInputException(
            "variables." + variable.name(), "the name stands twice; rename one");
      }
      length += variable.length();
    }
    if (length == 0) {
      throw new InvalidInputException("variables", "there are none; declare at least one");
    }
    if (length > MAX_LENGTH) {
      throw new InvalidInputException(
          "variables", length + " variables are more than the limit of " + MAX_LENGTH);
    }
    return (int) length;
  }

  /** The map between one variable's values and the coordinate that the search moves. */
  private static final class VariableEncoding implements Serializable {
    private static final long serialVersionUID = 1;

    private final Variable variable;
    private final double[] levels;

    /** Values that must come back exactly, which exp(log(x)) does not promise. */
    private final Map<Double, Double> exactValues = new HashMap<>();

    VariableEncoding(Variable variable) {
      this.variable = variable;
      this.levels = variable.levels().stream().mapToDouble(Double::doubleValue).toArray();
      decodeExactly(variable.min());
      decodeExactly(variable.max());
    }

    void decodeExactly(double value) {
      if (variable.isLogScale()) {
        exactValues.put(encode(value), value);
      }
    }

    boolean isFixed() {
      return variable.min() == variable.max() || lower() == upper();
    }

    boolean isIdentity() {
      return !isFixed() && !variable.isLogScale() && type() == Box.CoordinateType.CONTINUOUS;
    }

    Box.CoordinateType type() {
      if (!variable.labels().isEmpty()) {
        return Box.CoordinateType.CATEGORICAL;
      }
      boolean evenSteps = levels.length > 0 || (variable.isInteger() && !variable.isLogScale());
      return evenSteps ? Box.CoordinateType.INTEGER : Box.CoordinateType.CONTINUOUS;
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
        Double exact = exactValues.get(coordinate);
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
}
