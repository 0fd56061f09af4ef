package org.skerry.internal.algorithm.local;

import java.util.Arrays;
import java.util.Optional;
import org.skerry.internal.math.Dense;
import org.skerry.internal.model.Box;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * Sequential quadratic programming with an exact penalty as merit function (Powell 1978) and a
 * second-order correction (Fletcher 1982). Each direction p minimizes ∇f·p + ½ pᵀBp under the
 * bounds and the linearized constraints, where B approximates the Lagrangian's Hessian, or is
 * measured where the slots allow that.
 *
 * <p>It works on m inequalities: the problem's own, and two for each equality, one at each end of
 * its tolerance. Steps aim a small margin inside each, so that the limit of the iterates is
 * feasible after rounding. The iterates themselves mostly lie just outside, so it also offers a
 * feasible point near each.
 */
final class Sqp implements StepRule {
  private static final double MARGIN = 1e-13;
  private static final double PENALTY_FACTOR = 1.5;

  /** A slack's relative coefficient: small, so that moving x is far cheaper than using slack. */
  private static final double SLACK_SCALE = 1e-2;

  /** The least initial curvature of a coordinate, as a fraction of the mean absolute derivative. */
  private static final double MIN_CURVATURE = 0.5;

  private final Box box;
  private final SearchContext.ProblemTraits traits;
  private final int[] free;
  private final int m;
  private DampedBfgs hessian = new DampedBfgs();

  /** For each inequality, its Lagrange multiplier lambda and its penalty mu in the merit. */
  private double[] lambda;

  private double[] mu;
  private double[] margins;

  /**
   * The last direction, its correction and the step that was taken, in the coordinates of {@link
   * DampedBfgs}.
   */
  private double[] z = new double[0];

  private double[] zCorrection = new double[0];
  private double[] zChosen = new double[0];

  private double[] lastX = new double[0];
  private double[] lastGradient = new double[0];

  Sqp(SearchContext context, int[] free) {
    this.box = context.box();
    this.traits = context.traits();
    this.free = free;
    this.m = traits.constraints() + traits.equalities();
    this.lambda = new double[m];
    this.mu = new double[m];
    this.margins = new double[m];
  }

  @Override
  public void reset() {
    lastX = new double[0];
    lastGradient = new double[0];
    z = new double[0];
    zCorrection = z;
    zChosen = z;
    hessian = new DampedBfgs();
    Arrays.fill(lambda, 0);
    Arrays.fill(mu, 0);
    Arrays.fill(margins, 0);
  }

  @Override
  public SearchDirection direction(EvaluatedPoint current, FiniteDifferences derivatives) {
    if (lastX.length == 0) {
      hessian.reset(box.dimension(), free, initialCurvatures(derivatives));
    } else {
      updateHessian(current.point(), derivatives);
    }
    Arrays.setAll(margins, i -> margin(current.point(), derivatives, i));
    lastX = current.point();
    Optional<GoldfarbIdnaniQp> qp = solveQp(current.constraints(), derivatives);
    if (qp.isPresent() && derivatives.hasHessians()) {
      Arrays.setAll(lambda, qp.get()::multiplier);
      measuredHessian(qp.get(), derivatives).ifPresent(hessian::reset);
      qp = solveQp(current.constraints(), derivatives);
    }
    if (qp.isEmpty()) {
      reset();
      return new SearchDirection(new double[box.dimension()], 0);
    }
    Arrays.setAll(lambda, qp.get()::multiplier);
    lastGradient = lagrangianGradient(derivatives);
    z = Arrays.copyOf(qp.get().point(), free.length);
    zCorrection = new double[z.length];
    zChosen = new double[z.length];
    double[] p = hessian.toStep(z);
    double slope = Dense.dot(derivatives.gradient(), p);
    double[] predicted = linearized(current.constraints(), 1, p, derivatives);
    for (int i = 0; i < m; i++) {
      double needed = PENALTY_FACTOR * lambda[i];
      mu[i] = Math.max(needed, (mu[i] + needed) / 2);
      slope += mu[i] * (violation(predicted, i) - violation(current.constraints(), i));
    }
    return new SearchDirection(p, slope);
  }

  @Override
  public Optional<double[]> secondOrderCorrection(
      EvaluatedPoint current, EvaluatedPoint trial, FiniteDifferences derivatives) {
    if (trial.individual().violation() == 0) {
      return Optional.empty();
    }
    return correctionFor(
        linearized(trial.constraints(), -1, hessian.toStep(z), derivatives), derivatives);
  }

  @Override
  public Optional<double[]> predictedCorrection(
      EvaluatedPoint current, FiniteDifferences derivatives) {
    if (!derivatives.hasHessians() || lastX.length == 0) {
      return Optional.empty();
    }
    double[] p = hessian.toStep(z);
    double[] shifted = current.constraints().clone();
    for (int k = 0; k < shifted.length; k++) {
      for (int j : free) {
        shifted[k] += p[j] * Dense.dot(derivatives.constraintHessian(k)[j], p) / 2;
      }
    }
    return Vectors.isFinite(shifted) ? correctionFor(shifted, derivatives) : Optional.empty();
  }

  /** Solves again with constraints that are shifted by their linearization's error at the step. */
  private Optional<double[]> correctionFor(double[] shifted, FiniteDifferences derivatives) {
    Optional<GoldfarbIdnaniQp> qp = solveQp(shifted, derivatives);
    if (qp.isEmpty()) {
      return Optional.empty();
    }
    double[] change = Vectors.difference(Arrays.copyOf(qp.get().point(), z.length), z);
    double[] correction = hessian.toStep(change);
    // A correction of half the step or more means that the linear model fails at that distance.
    if (!(Vectors.maxNorm(correction) < Vectors.maxNorm(hessian.toStep(z)) / 2)) {
      return Optional.empty();
    }
    zCorrection = change;
    return Optional.of(correction);
  }

  @Override
  public void choose(double length) {
    zChosen = Vectors.scaled(length, z);
    Vectors.axpy(length * length, zCorrection, zChosen);
  }

  /**
   * Takes the shortest step that satisfies the linearized constraints. It aims inside each by the
   * error that its linearization made over the last step, which is longer.
   */
  @Override
  public Optional<double[]> restoredPoint(
      EvaluatedPoint start, EvaluatedPoint end, FiniteDifferences derivatives, double toBeat) {
    if (end.value() >= toBeat) {
      return Optional.empty();
    }
    double[] step = Vectors.step(box, start.point(), end.point());
    double[] predicted = linearized(start.constraints(), 1, step, derivatives);
    double[] inside = new double[m];
    for (int i = 0; i < m; i++) {
      int k = constraintOf(i);
      double wanted = margins[i] + Math.abs(end.constraints()[k] - predicted[k]);
      inside[i] = i < traits.inequalities() ? wanted : Math.min(wanted, traits.tolerance());
    }
    GoldfarbIdnaniQp qp =
        new GoldfarbIdnaniQp(
            new double[free.length],
            normals(derivatives),
            limits(end.point(), end.constraints(), inside, derivatives));
    if (!qp.solve()) {
      return Optional.empty();
    }
    double[] back = hessian.toStep(qp.point());
    return Vectors.maxNorm(back) > Vectors.maxNorm(step)
            || end.value() + Dense.dot(derivatives.gradient(), back) >= toBeat
        ? Optional.empty()
        : Optional.of(Vectors.moved(box, end.point(), 1, back));
  }

  /**
   * Returns the Lagrangian's Hessian. It need only be positive along the active constraints, so
   * curvature across them is added first, as in an augmented Lagrangian. That changes no step that
   * keeps them active.
   */
  private Optional<ModifiedHessian> measuredHessian(
      GoldfarbIdnaniQp qp, FiniteDifferences derivatives) {
    double[][] sum = new double[box.dimension()][box.dimension()];
    double[] scales = new double[sum.length];
    double[] initial = initialCurvatures(derivatives);
    for (int a = 0; a < free.length; a++) {
      int j = free[a];
      sum[j] = derivatives.hessian()[j].clone();
      for (int i = 0; i < m; i++) {
        if (lambda[i] > 0) {
          Vectors.axpy(
              sign(i) * lambda[i], derivatives.constraintHessian(constraintOf(i))[j], sum[j]);
        }
      }
      scales[j] = Math.max(initial[a], Math.abs(sum[j][j]));
    }
    for (int a = 0; a < free.length; a++) {
      if (qp.multiplier(m + 2 * a) > 0 || qp.multiplier(m + 2 * a + 1) > 0) {
        sum[free[a]][free[a]] += scales[free[a]];
      }
    }
    for (int i = 0; i < m; i++) {
      if (lambda[i] > 0) {
        double[] normal = derivatives.constraintGradient(constraintOf(i));
        double size = Arrays.stream(free).mapToDouble(j -> normal[j] * normal[j] / scales[j]).sum();
        for (int j : free) {
          Vectors.axpy(normal[j] / size, normal, sum[j]);
        }
      }
    }
    return ModifiedHessian.of(sum, free, scales);
  }

  private double[] initialCurvatures(FiniteDifferences derivatives) {
    double total = 0;
    for (int j : free) {
      total += Math.abs(derivatives.gradient()[j]);
    }
    double floor = total > 0 ? MIN_CURVATURE * total / free.length : 1;
    return Arrays.stream(free)
        .mapToDouble(j -> Math.max(floor, derivatives.safeCurvature(j)))
        .toArray();
  }

  private void updateHessian(double[] x, FiniteDifferences derivatives) {
    double[] p = hessian.toStep(zChosen);
    // Bounds and rounding may have shortened the step.
    double alpha = Dense.dot(Vectors.step(box, lastX, x), p) / Dense.dot(p, p);
    if (alpha > 0) {
      hessian.update(
          Vectors.scaled(alpha, zChosen),
          Vectors.difference(lagrangianGradient(derivatives), lastGradient));
    }
  }

  private double[] lagrangianGradient(FiniteDifferences derivatives) {
    double[] gradient = derivatives.gradient().clone();
    for (int i = 0; i < m; i++) {
      Vectors.axpy(sign(i) * lambda[i], derivatives.constraintGradient(constraintOf(i)), gradient);
    }
    return gradient;
  }

  /** Solves the subproblem; if that is infeasible, with a slack for each violated inequality. */
  private Optional<GoldfarbIdnaniQp> solveQp(double[] constraints, FiniteDifferences derivatives) {
    double[][] normals = normals(derivatives);
    double[] limits = limits(lastX, constraints, margins, derivatives);
    double[] target = Vectors.scaled(-1, hessian.transformGradient(derivatives.gradient()));
    GoldfarbIdnaniQp qp = new GoldfarbIdnaniQp(target, normals, limits);
    if (qp.solve()) {
      return Optional.of(qp);
    }
    return Optional.of(elasticQp(target, normals, limits)).filter(GoldfarbIdnaniQp::solve);
  }

  /** Returns the normals of the inequalities, and then of each coordinate's two bounds. */
  private double[][] normals(FiniteDifferences derivatives) {
    double[][] normals = new double[m + 2 * free.length][];
    for (int i = 0; i < m; i++) {
      double[] gradient = derivatives.constraintGradient(constraintOf(i));
      normals[i] = Vectors.scaled(sign(i), hessian.transformGradient(gradient));
    }
    for (int i = 0; i < free.length; i++) {
      normals[m + 2 * i] = hessian.row(free[i]);
      normals[m + 2 * i + 1] = Vectors.scaled(-1, hessian.row(free[i]));
    }
    return normals;
  }

  /** Returns how far a step from x may go along each normal, to end {@code inside} its limit. */
  private double[] limits(
      double[] x, double[] constraints, double[] inside, FiniteDifferences derivatives) {
    double[] limits = new double[m + 2 * free.length];
    for (int i = 0; i < m; i++) {
      // No step helps a constraint that depends on discrete coordinates only.
      boolean fixed = Vectors.maxNorm(derivatives.constraintGradient(constraintOf(i))) == 0;
      limits[i] = fixed ? 0 : -residual(constraints, i) - inside[i];
    }
    for (int i = 0; i < free.length; i++) {
      int j = free[i];
      limits[m + 2 * i] = (box.snap(j, box.upper()[j]) - x[j]) / box.width(j);
      limits[m + 2 * i + 1] = (x[j] - box.snap(j, box.lower()[j])) / box.width(j);
    }
    return limits;
  }

  private static GoldfarbIdnaniQp elasticQp(double[] target, double[][] normals, double[] limits) {
    int width = target.length + (int) Arrays.stream(limits).filter(limit -> limit < 0).count();
    double[][] widened = new double[normals.length][];
    int slack = target.length;
    for (int k = 0; k < normals.length; k++) {
      widened[k] = Arrays.copyOf(normals[k], width);
      if (limits[k] < 0) {
        widened[k][slack++] = SLACK_SCALE * Vectors.maxNorm(normals[k]);
      }
    }
    return new GoldfarbIdnaniQp(Arrays.copyOf(target, width), widened, limits);
  }

  /** Returns the linearized constraints' values after a step of {@code multiple} times p. */
  private static double[] linearized(
      double[] constraints, double multiple, double[] p, FiniteDifferences derivatives) {
    double[] values = new double[constraints.length];
    Arrays.setAll(
        values, k -> constraints[k] + multiple * Dense.dot(derivatives.constraintGradient(k), p));
    return values;
  }

  /** Returns some hundred times the error that rounding x can cause in inequality i. */
  private double margin(double[] x, FiniteDifferences derivatives, int i) {
    double[] gradient = derivatives.constraintGradient(constraintOf(i));
    double size = 0;
    for (int j : free) {
      size += Math.abs(gradient[j] * (x[j] / box.width(j)));
    }
    return i < traits.inequalities() ? MARGIN * size : Math.min(MARGIN * size, traits.tolerance());
  }

  /** The problem's constraints come first, and then its equalities again with the other sign. */
  private int constraintOf(int i) {
    return i < traits.constraints() ? i : i - traits.equalities();
  }

  private double sign(int i) {
    return i < traits.constraints() ? 1 : -1;
  }

  private double residual(double[] constraints, int i) {
    double allowed = i < traits.inequalities() ? 0 : traits.tolerance();
    return sign(i) * constraints[constraintOf(i)] - allowed;
  }

  private double violation(double[] constraints, int i) {
    return Math.max(0, residual(constraints, i) + margins[i]);
  }

  @Override
  public double merit(EvaluatedPoint point) {
    double merit = point.value();
    for (int i = 0; i < m; i++) {
      merit += mu[i] * violation(point.constraints(), i);
    }
    return merit;
  }

  @Override
  public boolean allowsLongerStep() {
    return false;
  }

  @Override
  public void persist(State state) {
    hessian.persist(state);
    lambda = state.of("multipliers", lambda);
    mu = state.of("penalties", mu);
    margins = state.of("margins", margins);
    z = state.of("innerStep", z);
    zCorrection = state.of("innerCorrection", zCorrection);
    zChosen = state.of("innerChosen", zChosen);
    lastX = state.of("lastPoint", lastX);
    lastGradient = state.of("lastGradient", lastGradient);
  }
}
