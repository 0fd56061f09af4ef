package org.skerry.internal.algorithm.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.local.GoldfarbIdnaniQp;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.math.Dense;
import org.skerry.internal.model.Ranking;

/**
 * Descends on a model from a trust region's centre, by Newton steps with Levenberg-Marquardt
 * damping. Each step solves a quadratic program with the bounds and the linearized constraints, and
 * is then projected back onto the constraints. One descent gives a point for every radius.
 */
final class ModelDescent {
  private static final int MAX_STEPS = 12;
  private static final int MAX_PROJECTIONS = 4;
  private static final int MAX_DAMPINGS = 30;
  private static final double MIN_STEP = 1e-7;

  /** A distance outside the constraints, in radii, that counts as none. */
  private static final double FEASIBLE = 1e-8;

  /** As a share of the damping that would make the step one of steepest descent. */
  private static final double MIN_RAISED_DAMPING = 1e-5;

  /** The most error that a margin allows for, in radii. */
  private static final double MAX_ERROR = 0.1;

  /** A point may use up this share of the margin and still count as feasible. */
  private static final double MARGIN_SLACK = 0.02;

  private final GaussianProcess model;
  private final SearchEllipsoid region;
  private final UnitCube cube;
  private final int n;
  private final int inequalities;
  private final double[] slopes;
  private final double margin;
  private double[] multipliers;
  private double[] z;
  private boolean integersFixed;
  private double damping;

  /** The margin is how far inside each inequality to aim, in units of its model's error. */
  ModelDescent(
      TrainingSet trainingSet, GaussianProcess model, SearchEllipsoid region, double margin) {
    this.model = model;
    this.region = region;
    this.margin = margin;
    cube = trainingSet.cube;
    n = cube.ordered();
    inequalities = trainingSet.context.traits().inequalities();
    z = new double[n];
    slopes =
        Arrays.stream(model.gradients(z))
            .mapToDouble(g -> Math.max(Double.MIN_NORMAL, SearchEllipsoid.norm(g)))
            .toArray();
    multipliers = new double[slopes.length];
    multipliers[0] = 1;
  }

  /** Returns whether a constraint held back the last step. */
  boolean isConstrained() {
    return Arrays.stream(multipliers).skip(1).anyMatch(multiplier -> multiplier != 0);
  }

  /** Goes on until about this distance from the centre, and returns the position reached. */
  double[] advance(double radius) {
    descend(radius, radius - SearchEllipsoid.norm(z));
    double[] position = cube.snap(region.at(z));
    long integers = IntStream.range(0, n).filter(j -> cube.step(j) > 0).count();
    if (integers > 0 && integers < n) {
      // The continuous variables make up for the rounding.
      double[] relaxed = z;
      z = region.whiten(position);
      integersFixed = true;
      descend(SearchEllipsoid.norm(z) + radius, radius);
      position = cube.snap(region.at(z));
      integersFixed = false;
      z = relaxed;
    }
    return position;
  }

  private void descend(double radius, double firstLimit) {
    double limit = firstLimit;
    z = project(z, limit);
    double[] outputs = outputs(z);
    for (int step = 0; step < MAX_STEPS && SearchEllipsoid.norm(z) < 0.85 * radius; step++) {
      double[] move = newtonStep(outputs, limit);
      double length = SearchEllipsoid.norm(move);
      if (!(length > MIN_STEP)) {
        return;
      }
      Dense.axpby(1, move, 1, z);
      double[] next = project(move, length);
      double[] nextOutputs = outputs(next);
      if (Ranking.STRICT.better(
          nextOutputs[0], violation(nextOutputs), outputs[0], violation(outputs))) {
        z = next;
        outputs = nextOutputs;
        limit = Math.min(2 * limit, Math.max(radius / 4, radius - SearchEllipsoid.norm(z)));
      } else {
        limit = length / 3;
      }
    }
  }

  private double[] newtonStep(double[] outputs, double limit) {
    double[][] gradients = model.gradients(z);
    double[][] hessian = model.hessian(z, multipliers);
    double steepest = SearchEllipsoid.norm(gradients[0]) / limit;
    damping = Math.max(1e-9 * steepest, Math.min(steepest, damping) / 30);
    for (int attempt = 0; attempt < MAX_DAMPINGS && damping > 0; attempt++) {
      double[][] damped = new double[n][];
      for (int j = 0; j < n; j++) {
        damped[j] = hessian[j].clone();
        damped[j][j] += damping;
      }
      Optional<Cholesky> factor = Cholesky.of(damped);
      double growth = 4;
      if (factor.isPresent()) {
        double[] step = solve(z, factor.get(), outputs, gradients, limit);
        double length = SearchEllipsoid.norm(step);
        if (length <= 1.2 * limit || damping > 4 * steepest) {
          return Vectors.scaled(Math.min(1, limit / length), step);
        }
        growth = Math.max(2, length / limit);
      }
      damping = Math.max(damping * growth, MIN_RAISED_DAMPING * steepest);
    }
    return new double[n];
  }

  /** Returns a point nearer to the constraints, about a limit away at most. */
  private double[] project(double[] from, double limit) {
    double[] point = from;
    double left = limit;
    for (int i = 0; i < MAX_PROJECTIONS && slopes.length > 1 && left > 0; i++) {
      double[] outputs = outputs(point);
      if (violation(outputs) == 0) {
        break;
      }
      double[] step = solve(point, null, outputs, model.gradients(point), left);
      double length = SearchEllipsoid.norm(step);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Dense.axpby(Math.min(1, left / length), step, 1, point);
      point = step;
      left -= length;
    }
    return point;
  }

  /**
   * Returns the step that minimizes a quadratic under the linearized constraints, or with no factor
   * the shortest step that meets them. Where they conflict, it asks for less of each violated one.
   */
  private double[] solve(
      double[] from,
      @Nullable Cholesky factor,
      double[] outputs,
      double[][] gradients,
      double limit) {
    List<HalfSpace> halfSpaces = halfSpaces(from, outputs, gradients, 2 * limit);
    double[][] normals =
        halfSpaces.stream()
            .map(half -> factor == null ? half.normal : factor.forward(half.normal))
            .toArray(double[][]::new);
    double[] target =
        factor == null ? new double[n] : factor.forward(Vectors.scaled(-1, gradients[0]));
    for (double share : new double[] {1, 0.5, 0.1, 0}) {
      double[] limits =
          halfSpaces.stream()
              .mapToDouble(half -> Math.max(half.slack, share * half.slack))
              .toArray();
      GoldfarbIdnaniQp program = new GoldfarbIdnaniQp(target, normals, limits);
      if (program.solve()) {
        if (factor == null) {
          return program.point();
        }
        multipliers = new double[slopes.length];
        for (int i = 0; i < limits.length; i++) {
          multipliers[halfSpaces.get(i).output] += halfSpaces.get(i).sign * program.multiplier(i);
        }
        multipliers[0] = 1;
        return factor.backward(program.point());
      }
    }
    return new double[n];
  }

  /** The steps d with normal · d ≤ slack. A bound has the output 0. */
  @SuppressWarnings("ArrayRecordComponent")
  private record HalfSpace(double[] normal, double slack, int output, int sign) {}

  /** Returns the bounds and constraints that a step of some length can reach. */
  private List<HalfSpace> halfSpaces(
      double[] from, double[] outputs, double[][] gradients, double reach) {
    List<HalfSpace> all = new ArrayList<>();
    double[] position = region.at(from);
    for (int sign = -1; sign <= 1; sign += 2) {
      for (int j = 0; j < n; j++) {
        double room = (sign > 0 ? 1 - position[j] : position[j]) - cube.step(j) / 2;
        double slack =
            integersFixed && cube.step(j) > 0 ? FEASIBLE * region.extent(j) : Math.max(0, room);
        all.add(new HalfSpace(Vectors.scaled(sign, region.row(j)), slack, 0, 0));
      }
      for (int k = sign > 0 ? 1 : inequalities + 1; k < outputs.length; k++) {
        all.add(
            new HalfSpace(
                Vectors.scaled(sign, gradients[k]), allowed(k) - sign * outputs[k], k, sign));
      }
    }
    all.removeIf(half -> half.slack > reach * SearchEllipsoid.norm(half.normal));
    return all;
  }

  private double allowed(int output) {
    double inside =
        margin * Math.min(model.nearError(output), MAX_ERROR * slopes[output])
            + FEASIBLE * 2 * slopes[output];
    return output <= inequalities ? -inside : model.tolerance(output);
  }

  private double[] outputs(double[] whitened) {
    return model.outputs(whitened, region.centre());
  }

  private double violation(double[] outputs) {
    double sum = 0;
    for (int k = 1; k < outputs.length; k++) {
      double excess = (k <= inequalities ? outputs[k] : Math.abs(outputs[k])) - allowed(k);
      sum += Math.max(0, (excess - Math.abs(allowed(k)) * MARGIN_SLACK) / slopes[k] - FEASIBLE);
    }
    return sum;
  }
}
