package org.skerry.internal.region;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.KnownConstraint;
import org.skerry.internal.model.Problem;
import org.skerry.internal.random.RandomStream;
import org.skerry.problem.Variable;

/**
 * The part of the box where all {@link KnownConstraint}s hold. A point where one is NaN is outside.
 * Distances are in widths of the box.
 */
final class Region {
  /** The drawn points from which each constraint's usual size is taken. */
  private static final int SIZE_SAMPLE = 33;

  /** As a share of a constraint's usual size. */
  private static final double CLEARANCE = 1e-9;

  private static final int MAX_NAMED = 12;

  final Box box;
  private final Problem problem;
  private final List<KnownConstraint> constraints;

  /** The integers on a log scale, which the box takes for continuous. */
  private final boolean[] logInteger;

  private final double[] sizes;

  Region(Problem problem) {
    this.problem = problem;
    this.box = problem.space().box();
    this.constraints = problem.function().knownConstraints();
    List<Variable> variables = problem.space().variableOfEachCoordinate();
    this.logInteger = new boolean[box.dimension()];
    for (int j = 0; j < logInteger.length; j++) {
      logInteger[j] = variables.get(j).isInteger() && variables.get(j).isLogScale();
    }
    RandomStream random = new RandomStream(0);
    List<double[]> rows =
        Stream.generate(() -> values(drawFromBox(random))).limit(SIZE_SAMPLE).toList();
    this.sizes = IntStream.range(0, constraints()).mapToDouble(k -> medianSize(rows, k)).toArray();
  }

  private static double medianSize(List<double[]> rows, int k) {
    double[] sorted =
        rows.stream()
            .mapToDouble(row -> Math.abs(row[k]))
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    return sorted.length == 0 ? 1 : sorted[sorted.length / 2];
  }

  int constraints() {
    return constraints.size();
  }

  boolean isEquality(int k) {
    return constraints.get(k).index() >= problem.function().inequalities();
  }

  double tolerance() {
    return problem.tolerance();
  }

  /** Returns each constraint's value: NaN where it cannot be computed. */
  double[] values(double[] point) {
    double[] variables = problem.space().decode(point);
    double[] values = new double[constraints()];
    Arrays.setAll(values, k -> constraints.get(k).value(variables));
    return values;
  }

  /** Returns by how much a value of constraint k misses it: zero or less where it holds. */
  double excess(int k, double value) {
    return isEquality(k) ? Math.abs(value) - tolerance() : value;
  }

  boolean contains(double[] point) {
    return infeasibility(point) == 0;
  }

  /** Returns whether a point is inside, and far enough from every inequality for any rounding. */
  boolean containsClearly(double[] point) {
    double[] values = values(point);
    return IntStream.range(0, values.length)
        .allMatch(k -> excess(k, values[k]) <= (isEquality(k) ? 0 : -CLEARANCE * sizes[k]));
  }

  /** Returns the sum of the squared misses, each in its constraint's usual size: 0 only inside. */
  double infeasibility(double[] point) {
    double[] values = values(point);
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      double excess = excess(k, values[k]);
      if (!(excess <= 0)) {
        sum += Math.max(Double.MIN_NORMAL, (excess / sizes[k]) * (excess / sizes[k]));
      }
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  /**
   * Puts the known constraints' values at a point among its responses, and returns the violation.
   */
  double violation(double[] point, double[] responses) {
    double[] values = isInBox(point) ? values(point) : new double[0];
    for (int k = 0; k < values.length; k++) {
      if (Double.isFinite(values[k])) {
        responses[constraints.get(k).index()] = values[k];
      }
    }
    return problem.violation(responses);
  }

  /**
   * Returns the quoted texts of the constraints that a point misses: those that are NaN, if any.
   */
  String missedBy(double[] point) {
    double[] values = values(point);
    boolean anyNaN = Arrays.stream(values).anyMatch(Double::isNaN);
    List<String> missed =
        IntStream.range(0, values.length)
            .filter(k -> anyNaN ? Double.isNaN(values[k]) : excess(k, values[k]) > 0)
            .mapToObj(k -> '"' + constraints.get(k).text() + '"')
            .toList();
    return missed.size() <= MAX_NAMED
        ? String.join(", ", missed)
        : String.join(", ", missed.subList(0, MAX_NAMED))
            + " and "
            + (missed.size() - MAX_NAMED)
            + " more";
  }

  double[] drawFromBox(RandomStream random) {
    double[] point = new double[box.dimension()];
    Arrays.setAll(point, j -> box.at(j, random.uniform()));
    return point;
  }

  int continuousCount() {
    return box.dimension() - box.discreteCount();
  }

  boolean isDiscrete(int j) {
    return box.isDiscrete(j) || logInteger[j];
  }

  /** As {@link Box#snap}, also for integers on a log scale. */
  double snap(int j, double coordinate) {
    return logInteger[j] ? stepped(j, box.clip(j, coordinate), 0) : box.snap(j, coordinate);
  }

  /** Returns a discrete coordinate so many values further on, or the last one in that direction. */
  double stepped(int j, double coordinate, int steps) {
    if (!logInteger[j]) {
      return box.snap(j, coordinate + steps);
    }
    double first = Math.ceil(StrictMath.exp(box.lower()[j]));
    double last = Math.floor(StrictMath.exp(box.upper()[j]));
    double value = Math.max(first, Math.min(last, Math.floor(StrictMath.exp(coordinate) + 0.5)));
    return box.clip(j, StrictMath.log(Math.max(first, Math.min(last, value + steps))));
  }

  /** Returns the point that lies a share of the way from one to another, snapped to the box. */
  double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, j -> snap(j, from[j] + share * (to[j] - from[j])));
    return point;
  }

  boolean isInBox(double[] point) {
    return IntStream.range(0, point.length).allMatch(j -> box.clip(j, point[j]) == point[j]);
  }

  /** Returns whether two points have the same discrete values, and the others within a radius. */
  boolean isWithin(double[] a, double[] b, double radius) {
    for (int j = 0; j < a.length; j++) {
      if (isDiscrete(j)
          ? snap(j, a[j]) != snap(j, b[j])
          : Math.abs(a[j] - b[j]) > radius * box.width(j)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the step between two points' values, in widths. */
  double[] step(double[] from, double[] to) {
    double[] step = new double[from.length];
    Arrays.setAll(
        step,
        j ->
            (box.isDiscrete(j) ? snap(j, to[j]) - snap(j, from[j]) : to[j] - from[j])
                / box.width(j));
    return step;
  }
}
