package org.skerry.internal.algorithm.largescale;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.skerry.internal.algorithm.local.EvaluatedPoint;
import org.skerry.internal.algorithm.local.LocalSearch;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Sampling;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.search.SearchContext.ProblemTraits;
import org.skerry.internal.storage.State;

/**
 * The augmented Lagrangian method of Powell, Hestenes and Rockafellar (Nocedal and Wright 2006,
 * section 17.4), with multipliers lambda, penalties mu, and L-BFGS for each subproblem. It can
 * follow active constraints that couple many variables, where every move of one part alone is
 * infeasible or worse. The objective and each constraint are scaled by their interquartile range in
 * a first uniform sample.
 */
final class AugmentedLagrangian implements LargeScaleMethod {
  private static final int SAMPLE_SIZE = 24;
  private static final int SUBPROBLEM_ITERATIONS = 15;

  /** It gains nothing while infeasible, so it gets this share until the margin is at its least. */
  private static final double MIN_SHARE = 0.7;

  private static final double PENALTY_GROWTH = 3;
  private static final double MAX_PENALTY = 1e8;

  /** A penalty grows unless a subproblem reduces its constraint's residual to this fraction. */
  private static final double REQUIRED_DECREASE = 0.25;

  /** Inequalities are tightened by a margin, or no iterate would ever be feasible. */
  private static final double INITIAL_MARGIN = 1e-2;

  private static final double MIN_MARGIN = 1e-10;

  private final SearchContext context;
  private final Scratch scratch = new Scratch();
  private double valueScale = 1;
  private double[] scales;
  private double[] lambda;
  private double[] mu;
  private double[] residuals;
  private double margin = INITIAL_MARGIN;
  private Individual portfolioBest;

  /** A subproblem starts from the better of these: the last one's result, and the best point. */
  private double[][] starts = new double[0][];

  private LocalSearch lbfgs;

  /** The constraints at the best point of L-BFGS. */
  private double[] constraints = new double[0];

  private long subproblemEvaluations;

  AugmentedLagrangian(SearchContext context, Individual start) {
    this.context = context;
    this.scales = new double[context.traits().constraints()];
    this.lambda = new double[scales.length];
    this.mu = Vectors.filled(scales.length, 1);
    this.residuals = Vectors.filled(scales.length, Double.POSITIVE_INFINITY);
    this.portfolioBest = start;
    this.lbfgs = newLbfgs();
  }

  private LocalSearch newLbfgs() {
    ProblemTraits unconstrained = new ProblemTraits(0, 0, 0, context.traits().expensive(), false);
    return LocalSearch.lbfgs(
        new SearchContext(
            context.box(),
            context.key(),
            context.budget(),
            context.slots(),
            List.of(starts),
            unconstrained));
  }

  @Override
  public Generation ask() {
    return starts.length == 0
        ? Sampling.UNIFORM.firstGeneration(context, context.wholeRounds(SAMPLE_SIZE))
        : lbfgs.ask();
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    if (starts.length == 0) {
      valueScale = interquartileRange(evaluated, evaluated::value);
      Arrays.setAll(scales, k -> interquartileRange(evaluated, i -> evaluated.constraint(i, k)));
      nextSubproblem();
      return;
    }
    EvaluatedGeneration merits = meritsOf(evaluated);
    int top = merits.best();
    if (merits.beats(top, lbfgs.best())) {
      constraints = EvaluatedPoint.of(evaluated, top, context).constraints();
    }
    lbfgs.tell(merits);
    subproblemEvaluations += evaluated.size();
    // An iteration takes a gradient, and trial steps that may fill a round.
    long iterationSize = context.dimension() + context.slots() - 1L;
    if (lbfgs.converged() || subproblemEvaluations >= SUBPROBLEM_ITERATIONS * iterationSize) {
      updateMultipliers();
      nextSubproblem();
    }
  }

  private EvaluatedGeneration meritsOf(EvaluatedGeneration evaluated) {
    Scores scores = new Scores(evaluated.size(), 0);
    for (int i = 0; i < evaluated.size(); i++) {
      double merit = merit(evaluated, i);
      scores.values()[i] = merit;
      scores.violations()[i] = Double.isNaN(merit) ? Double.POSITIVE_INFINITY : 0;
    }
    return new EvaluatedGeneration(
        lbfgs.ask(), context.dimension(), scores, Ranking.STRICT, scratch);
  }

  private static double interquartileRange(
      EvaluatedGeneration evaluated, IntToDoubleFunction column) {
    double[] sorted =
        IntStream.range(0, evaluated.size())
            .mapToDouble(column)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int quarter = sorted.length / 4;
    double range = sorted.length == 0 ? 0 : sorted[sorted.length - 1 - quarter] - sorted[quarter];
    return range > 0 && Double.isFinite(range) ? range : 1;
  }

  /** Returns the number to minimize in place of candidate i's score; NaN where that failed. */
  private double merit(EvaluatedGeneration evaluated, int i) {
    double sum = 0;
    for (int k = 0; k < scales.length; k++) {
      double residual = residual(k, evaluated.constraint(i, k));
      sum += residual * (lambda[k] + mu[k] * residual / 2);
    }
    return evaluated.value(i) + valueScale * sum;
  }

  private double residual(int k, double constraint) {
    double scaled = constraint / scales[k];
    return k < context.traits().inequalities()
        ? Math.max(scaled + margin, -lambda[k] / mu[k])
        : scaled;
  }

  /** Updates the multipliers and penalties, from the constraints at the subproblem's result. */
  private void updateMultipliers() {
    for (int k = 0; k < constraints.length; k++) {
      double residual = residual(k, constraints[k]);
      lambda[k] += mu[k] * residual;
      if (Math.abs(residual) > Math.max(margin, REQUIRED_DECREASE * residuals[k])) {
        mu[k] = Math.min(MAX_PENALTY, PENALTY_GROWTH * mu[k]);
      }
      residuals[k] = Math.abs(residual);
    }
    margin = Math.max(MIN_MARGIN, margin / 2);
  }

  private void nextSubproblem() {
    Individual reached = lbfgs.best().failed() ? portfolioBest : lbfgs.best();
    starts = new double[][] {reached.point(), portfolioBest.point()};
    lbfgs = newLbfgs();
    constraints = new double[0];
    subproblemEvaluations = 0;
  }

  @Override
  public void offerBest(Individual best) {
    portfolioBest = best;
  }

  @Override
  public double minShare(double evaluationsPerVariable) {
    return margin == MIN_MARGIN ? 0 : MIN_SHARE;
  }

  @Override
  public void persist(State state) {
    State lagrangian = state.child("lagrangian");
    valueScale = lagrangian.of("valueUnit", valueScale);
    scales = lagrangian.of("units", scales);
    lambda = lagrangian.of("multipliers", lambda);
    mu = lagrangian.of("penalties", mu);
    residuals = lagrangian.of("residuals", residuals);
    margin = lagrangian.of("margin", margin);
    portfolioBest = portfolioBest.persisted(state.child("adopted"));
    starts = state.of("starts", starts);
    if (state.restoring()) {
      lbfgs = newLbfgs();
    }
    lbfgs.persist(state.child("descent"));
    constraints = state.of("constraints", constraints);
    subproblemEvaluations = state.of("spent", subproblemEvaluations);
  }
}
