package org.skerry.internal.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skerry.internal.math.Dense;
import org.skerry.internal.model.Box;

/**
 * Moves a point to a near one of the {@link Region}, by Newton steps on the linearized constraints
 * and by single changes of discrete variables. It is a pure function of its arguments.
 */
final class Projection {
  private static final int MAX_NEWTON_STEPS = 60;
  private static final int MAX_HALVINGS = 12;

  /** Newton's method gives up where a step leaves more than this share of the infeasibility. */
  private static final double STALL = 0.999;

  /** The spacing of finite differences, as a share of the width. */
  private static final double SPACING = 1e-7;

  /** Steps aim this share of a constraint's terms inside it, so that it holds after rounding. */
  private static final double MARGIN = 1e-14;

  /** In widths. It gives a margin where the coordinates are zero. */
  private static final double MIN_MAGNITUDE = 1e-3;

  private static final int BOUNDARY_BISECTIONS = 20;
  private static final int RETREAT_BISECTIONS = 12;

  /** The most discrete changes, for each discrete coordinate. */
  private static final int CHANGES_EACH = 4;

  private final Region region;
  private final Box box;
  private final int[] continuous;
  private final int[] discrete;
  private final int[] ordered;

  Projection(Region region) {
    this.region = region;
    this.box = region.box;
    this.continuous = coordinates(j -> !region.isDiscrete(j));
    this.discrete = coordinates(region::isDiscrete);
    this.ordered = coordinates(j -> box.type(j) != Box.CoordinateType.CATEGORICAL);
  }

  private int[] coordinates(IntPredicate wanted) {
    return IntStream.range(0, box.dimension()).filter(wanted).toArray();
  }

  /**
   * Returns a point of the region near the target. Where the constraints show no way there, as
   * where they are NaN or flat, it retreats along the line to a point that is inside.
   */
  double[] of(double[] target, double[] inside) {
    return of(target).orElseGet(() -> retreat(target, inside));
  }

  /**
   * Returns a point of the region, moved off the boundary if it lies within rounding of that. A
   * simulator may check the same constraint with other rounding errors.
   */
  double[] withMargin(double[] inside) {
    if (continuous.length == 0 || region.containsClearly(inside)) {
      return inside;
    }
    double[] moved = newtonStep(inside, continuous);
    return region.contains(moved) ? moved : inside;
  }

  double[] retreat(double[] target, double[] inside) {
    double[] nearest = inside;
    double reached = 0;
    double step = 1;
    for (int i = 0; i < RETREAT_BISECTIONS; i++) {
      step /= 2;
      Optional<double[]> found = of(region.between(inside, target, reached + step));
      if (found.isPresent()) {
        reached += step;
        boolean nearer = box.distance(found.get(), target) < box.distance(nearest, target);
        nearest = nearer ? found.get() : nearest;
      }
    }
    return nearest;
  }

  /** Returns a point of the region near the target, if the constraints lead to one. */
  Optional<double[]> of(double[] target) {
    double[] start = region.between(target, target, 0);
    // The discrete values are kept where that is possible, since they are the search's choice.
    double[] point = newton(start, continuous);
    if (ordered.length > continuous.length && !region.contains(point)) {
      point = newton(newton(start, ordered), continuous);
    }
    for (int i = 0; i < CHANGES_EACH * discrete.length && !region.contains(point); i++) {
      Optional<double[]> changed = bestDiscreteChange(point, target);
      if (changed.isEmpty()) {
        break;
      }
      point = newton(changed.get(), continuous);
    }
    return Optional.of(point).filter(region::contains);
  }

  /**
   * Returns the neighbour that lowers the infeasibility most; on a tie, the nearer to the target.
   */
  private Optional<double[]> bestDiscreteChange(double[] point, double[] target) {
    double[] best = null;
    double least = region.infeasibility(point);
    for (int j : discrete) {
      int reach = box.type(j) == Box.CoordinateType.CATEGORICAL ? (int) box.width(j) : 1;
      for (double value :
          IntStream.rangeClosed(-reach, reach)
              .mapToDouble(steps -> region.stepped(j, point[j], steps))
              .filter(other -> other != point[j])
              .distinct()
              .toArray()) {
        double[] neighbour = point.clone();
        neighbour[j] = value;
        double infeasibility = region.infeasibility(neighbour);
        if (infeasibility < least
            || (infeasibility == least
                && best != null
                && box.distance(neighbour, target) < box.distance(best, target))) {
          best = neighbour;
          least = infeasibility;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Returns the least infeasible point that Newton's method reaches along some coordinates. */
  private double[] newton(double[] start, int[] moving) {
    double[] point = start;
    double infeasibility = region.infeasibility(point);
    for (int i = 0; i < MAX_NEWTON_STEPS && moving.length > 0; i++) {
      if (infeasibility == 0 || infeasibility == Double.POSITIVE_INFINITY) {
        break;
      }
      double[] end = newtonStep(point, moving);
      double[] trial = end;
      double after = region.infeasibility(trial);
      for (int halving = 1; halving <= MAX_HALVINGS && after >= infeasibility; halving++) {
        trial = region.between(point, end, Math.scalb(1.0, -halving));
        after = region.infeasibility(trial);
      }
      if (after == 0) {
        return firstInside(point, trial);
      }
      if (after > STALL * infeasibility) {
        break;
      }
      point = trial;
      infeasibility = after;
    }
    return point;
  }

  /** Takes back the part of a step that has gone past the boundary. */
  private double[] firstInside(double[] outside, double[] inside) {
    if (!region.contains(region.between(inside, outside, Math.scalb(1.0, -BOUNDARY_BISECTIONS)))) {
      return inside;
    }
    double back = 0;
    for (int i = 1; i <= BOUNDARY_BISECTIONS; i++) {
      double share = back + Math.scalb(1.0, -i);
      back = region.contains(region.between(inside, outside, share)) ? share : back;
    }
    // The last share may lie on the boundary itself, which leaves no margin.
    double[] first = region.between(inside, outside, back * (1 - SPACING));
    return region.contains(first) ? first : inside;
  }

  /** Returns the nearest point that meets the constraints as they are linearized at this one. */
  private double[] newtonStep(double[] point, int[] moving) {
    double[] values = region.values(point);
    double[][] gradients = gradients(point, values, moving);
    double[] lower = new double[moving.length];
    double[] upper = new double[moving.length];
    double[] magnitudes = new double[moving.length];
    for (int i = 0; i < moving.length; i++) {
      int j = moving[i];
      lower[i] = (region.snap(j, box.lower()[j]) - point[j]) / box.width(j);
      upper[i] = (region.snap(j, box.upper()[j]) - point[j]) / box.width(j);
      magnitudes[i] = MIN_MAGNITUDE + Math.abs(point[j]) / box.width(j);
    }
    List<double[]> normals = new ArrayList<>();
    DoubleStream.Builder limits = DoubleStream.builder();
    for (int k = 0; k < values.length; k++) {
      double[] gradient = gradients[k];
      double norm = Math.sqrt(Dense.dot(gradient, gradient));
      if (norm == 0 || !Double.isFinite(norm)) {
        continue;
      }
      double margin =
          MARGIN * Dense.dot(Arrays.stream(gradient).map(Math::abs).toArray(), magnitudes);
      double allowed = region.isEquality(k) ? Math.max(0, region.tolerance() - margin) : -margin;
      // An equality is two half-spaces, one at each end of its tolerance.
      for (int sign : region.isEquality(k) ? new int[] {1, -1} : new int[] {1}) {
        normals.add(Arrays.stream(gradient).map(slope -> sign * slope / norm).toArray());
        limits.add((allowed - sign * values[k]) / norm);
      }
    }
    double[] step = new LeastDistanceStep(normals, limits.build().toArray(), lower, upper).solve();
    double[] end = point.clone();
    for (int i = 0; i < moving.length; i++) {
      int j = moving[i];
      end[j] = region.snap(j, point[j] + step[i] * box.width(j));
    }
    return end;
  }

  /** Takes forward differences, or backward ones where those meet a bound or NaN. */
  private double[][] gradients(double[] point, double[] values, int[] moving) {
    double[][] gradients = new double[values.length][moving.length];
    double[] probe = point.clone();
    for (int i = 0; i < moving.length; i++) {
      int j = moving[i];
      double spacing = Math.max(SPACING * box.width(j), Math.ulp(point[j]));
      for (int sign : new int[] {1, -1}) {
        probe[j] =
            region.isDiscrete(j) ? region.stepped(j, point[j], sign) : point[j] + sign * spacing;
        double share = (probe[j] - point[j]) / box.width(j);
        if (share == 0 || box.clip(j, probe[j]) != probe[j]) {
          continue;
        }
        double[] probed = region.values(probe);
        for (int k = 0; k < values.length; k++) {
          double slope = (probed[k] - values[k]) / share;
          gradients[k][i] = Double.isFinite(slope) ? slope : gradients[k][i];
        }
        if (Arrays.stream(probed).allMatch(Double::isFinite)) {
          break;
        }
      }
      probe[j] = point[j];
    }
    return gradients;
  }
}
