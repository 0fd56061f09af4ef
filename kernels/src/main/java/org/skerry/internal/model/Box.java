package org.skerry.internal.model;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Where an algorithm searches: one interval of positive width for each free variable. The arrays
 * are shared for speed and never written.
 *
 * <p>A discrete coordinate is still a real number here, and is rounded on its way to the objective.
 * Its bounds lie half a step outside its first and last whole number.
 */
public final class Box implements Serializable {
  private static final long serialVersionUID = 1;

  /** How the objective reads a coordinate. */
  public enum CoordinateType {
    CONTINUOUS,
    /** Rounded to a whole number; neighbours are alike. */
    INTEGER,
    /** Rounded to a whole number; the order means nothing. */
    CATEGORICAL
  }

  private final double[] lower;
  private final double[] upper;
  private final CoordinateType[] types;

  public Box(double[] lower, double[] upper, CoordinateType[] types) {
    this.lower = lower;
    this.upper = upper;
    this.types = types;
  }

  public static Box cube(int dimension, double min, double max) {
    double[] lower = new double[dimension];
    double[] upper = new double[dimension];
    CoordinateType[] types = new CoordinateType[dimension];
    Arrays.fill(lower, min);
    Arrays.fill(upper, max);
    Arrays.fill(types, CoordinateType.CONTINUOUS);
    return new Box(lower, upper, types);
  }

  public int dimension() {
    return lower.length;
  }

  public double[] lower() {
    return lower;
  }

  public double[] upper() {
    return upper;
  }

  public double width(int j) {
    return upper[j] - lower[j];
  }

  public CoordinateType type(int j) {
    return types[j];
  }

  public boolean isDiscrete(int j) {
    return types[j] != CoordinateType.CONTINUOUS;
  }

  public int discreteCount() {
    return (int) Arrays.stream(types).filter(type -> type != CoordinateType.CONTINUOUS).count();
  }

  /** Returns the point a share of the way from the lower to the upper bound. */
  public double at(int j, double share) {
    return clip(j, lower[j] + share * width(j));
  }

  /** Returns the nearest value within the bounds; NaN gives the lower bound. */
  public double clip(int j, double value) {
    return value > upper[j] ? upper[j] : value >= lower[j] ? value : lower[j];
  }

  /** Returns the nearest value within the bounds, rounded if the coordinate is discrete. */
  public double snap(int j, double value) {
    return isDiscrete(j)
        ? Math.max(lower[j] + 0.5, Math.min(upper[j] - 0.5, Math.floor(value + 0.5)))
        : clip(j, value);
  }

  /** Returns the distance between two points, with each coordinate measured in its width. */
  public double distance(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      double share = (a[j] - b[j]) / width(j);
      sum += share * share;
    }
    return Math.sqrt(sum);
  }

  /** Returns the box of some of the coordinates. */
  public Box select(int[] coordinates) {
    return new Box(
        Arrays.stream(coordinates).mapToDouble(j -> lower[j]).toArray(),
        Arrays.stream(coordinates).mapToDouble(j -> upper[j]).toArray(),
        Arrays.stream(coordinates).mapToObj(j -> types[j]).toArray(CoordinateType[]::new));
  }
}
