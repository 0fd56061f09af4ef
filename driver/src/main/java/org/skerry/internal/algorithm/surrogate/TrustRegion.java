package org.skerry.internal.algorithm.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.algorithm.surrogate.TrainingSet.TrainingPoint;
import org.skerry.internal.math.Dense;
import org.skerry.internal.math.Elementary;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Refines one point. A round proposes the model's optimum at several radii, and samples around it
 * that keep the next model well posed. The region is an ellipsoid, whose shape it learns from the
 * model and from its own steps.
 */
final class TrustRegion implements Persistent {
  private static final double MAX_EXTENT = 1;
  private static final double MIN_RADIUS = 1e-12;
  private static final double SEPARATION = 0.01;

  /** The radii of the model's optima, in the order in which more slots add them. */
  private static final double[] RADII = {1, 3, 0.35, 10, 1.8, 0.6, 0.12, 5};

  /** The weight of the newest step in the path. */
  private static final double PATH_RATE = 0.3;

  /** Two optima of a round differ by at least this share of their step. */
  private static final double MIN_OPTIMA_GAP = 0.1;

  /** A sample is the best predicted of this many, at a distance between these, in radii. */
  private static final int CANDIDATES = 3;

  private static final double MIN_SPREAD = 0.43;
  private static final double MAX_SPREAD = 1.14;

  /** How far inside the constraints to aim, in units of the model's error. */
  private static final double MIN_MARGIN = 0.1;

  private static final double MAX_MARGIN = 3;

  /** The iterations that it gets to find a gain, or a feasible point. */
  private static final double PATIENCE = 12;

  private static final double METRIC_RATE = 0.36;
  private static final double MIN_ITERATIONS = 2;

  /** A better point from elsewhere that is more radii off than this widens the region. */
  private static final double JUMP = 3;

  /** The share of its points that are the model's optima. */
  private static final double OPTIMA_SHARE = 0.34;

  private static final double CONSTRAINED_OPTIMA_SHARE = 0.5;

  /** An iteration makes the radius this multiple of the step that gained, within limits. */
  private static final double STEP_FACTOR = 1.5;

  private static final double MIN_FACTOR = 0.35;
  private static final double MAX_FACTOR = 3;
  private static final double FAILURE_FACTOR = 0.45;
  private static final double MIN_GROWTH_PACE = 0.5;

  /** How much the region stretches along its path. */
  private static final double PATH_WEIGHT = 0.5;

  private static final double GAIN_FADING = 0.3;

  final long number;
  private final TrainingSet trainingSet;
  private final int n;
  private final SearchEllipsoid region;
  private TrainingPoint best;
  private double[] kernelWeights = Kernel.firstWeights();

  /** The recent directions of its steps, added up as in CMA-ES's evolution path. */
  private double[] path;

  /** The results of its own proposals since it last proposed. */
  private int results;

  /** The best value when it last proposed, or NaN where that point was infeasible. */
  private double lastValue = Double.NaN;

  /** How far it has got, in iterations of about n results. */
  private double iterations;

  /** The largest recent gain, which fades with each iteration. */
  private double gain;

  TrustRegion(TrainingSet trainingSet, long number, TrainingPoint start, double radius) {
    this.trainingSet = trainingSet;
    this.number = number;
    n = trainingSet.cube.ordered();
    best = start;
    region = new SearchEllipsoid(n, start.position(), radius, MAX_EXTENT);
    path = new double[n];
  }

  TrainingPoint best() {
    return best;
  }

  double radius() {
    return region.meanAxis();
  }

  /** Returns whether it has had its chance, and gains less than this in an iteration. */
  boolean gainsLessThan(double least) {
    return converged()
        || (iterations >= MIN_ITERATIONS
            && gain <= least
            && (best.isFeasible() || iterations > PATIENCE));
  }

  boolean converged() {
    return radius() < MIN_RADIUS
        || (iterations > PATIENCE && best.isFeasible() && gain < 4 * Math.ulp(best.value()));
  }

  /** Takes the result of one of its own proposals. */
  void accept(TrainingPoint result) {
    results++;
    if (result.isFinite() && trainingSet.better(result, best)) {
      best = result;
    }
  }

  /** Moves to a better point that was found elsewhere, and widens to suit a jump. */
  void follow(TrainingPoint better) {
    double jump = region.distance(better.position());
    double far = trainingSet.cube.distance(better.position(), region.centre());
    if (jump > JUMP || far >= 1) {
      // A thin region would grow far too long if it had to reach across a sideways jump.
      double plainJump = far / radius();
      double factor = Math.min(Math.max(jump, plainJump / 10) / JUMP, plainJump / 2);
      region.scale(Math.max(1, factor));
      region.moveTo(better.position());
      results = 0;
      iterations = 0;
    }
    gain = Math.max(gain, best.value() - better.value());
    best = better;
  }

  /** Adds up to {@code count} points, from a model of up to {@code capacity} evaluations. */
  void propose(int count, int capacity, Batch batch, RandomStream random) {
    learn();
    Neighbourhood near = new Neighbourhood(trainingSet, region, 1, SEPARATION, capacity);
    if (near.fitted.isEmpty()) {
      return;
    }
    GaussianProcess model = new GaussianProcess(trainingSet, region, near, kernelWeights);
    int start = batch.size();

    ModelDescent descent =
        new ModelDescent(trainingSet, model, region, logUniform(MIN_MARGIN, MAX_MARGIN, random));
    double share =
        trainingSet.context.traits().constraints() > 0 ? CONSTRAINED_OPTIMA_SHARE : OPTIMA_SHARE;
    double[] around =
        addOptima(RoundPlanner.part(share, count, random), descent, model, batch, random);

    for (int attempt = 0; attempt < 2 * count && batch.size() < start + count; attempt++) {
      double spread = logUniform(MIN_SPREAD, MAX_SPREAD, random);
      batch.addFirst(
          1,
          model.sorted(
              Stream.generate(() -> sample(around, spread, random)).limit(CANDIDATES).toList()),
          number);
    }
    // A point that is known already counts as one that brought no gain.
    results += start + count - batch.size();
    if (!descent.isConstrained()) {
      MetricLearning.reshape(region, model, around, count, METRIC_RATE);
    }
  }

  /** Adds the model's optima at some radii, and returns the step to the one within the region. */
  private double[] addOptima(
      int count, ModelDescent descent, GaussianProcess model, Batch batch, RandomStream random) {
    double[] within = new double[n];
    double[] last = new double[n];
    // A lone optimum tries the larger radii too, from round to round.
    double stretch = count == 1 ? logUniform(1, RADII[1], random) : 1;
    for (double radius : Arrays.stream(RADII).limit(Math.max(1, count)).sorted().toArray()) {
      double[] optimum = descent.advance(radius * stretch);
      double[] step = region.whiten(optimum);
      boolean avoided = model.avoids(optimum);
      within = radius <= 1 && !avoided ? step : within;
      boolean apart =
          SearchEllipsoid.norm(Vectors.difference(step, last))
              > MIN_OPTIMA_GAP * SearchEllipsoid.norm(step);
      // The edge of a region to avoid is known only roughly, and the optimum often lies near it.
      if (count > 0 && apart && (!avoided || random.uniform() < 0.5)) {
        batch.add(optimum, number);
        last = step;
      }
    }
    return within;
  }

  static double logUniform(double min, double max, RandomStream random) {
    return min * Elementary.pow(max / min, random.uniform());
  }

  private double[] sample(double[] around, double spread, RandomStream random) {
    double[] step = new double[n];
    Arrays.setAll(step, j -> around[j] + spread * random.normal() / Math.sqrt(n));
    return trainingSet.cube.snap(region.at(step));
  }

  /** Follows the length and direction of the step that gained, and shrinks where none did. */
  private void learn() {
    double pace = Math.min(1, results / (n + 1.0));
    double[] step = region.whiten(best.position());
    double length = SearchEllipsoid.norm(step);
    double factor =
        length > 0
            ? Math.max(MIN_FACTOR, Math.min(MAX_FACTOR, STEP_FACTOR * length))
            : FAILURE_FACTOR;
    region.scale(Elementary.pow(factor, factor > 1 ? Math.max(pace, MIN_GROWTH_PACE) : pace));
    if (length > 0) {
      Dense.axpby(1 - PATH_RATE, path, Math.sqrt(PATH_RATE * (2 - PATH_RATE)) / length, step);
      double[][] covariance =
          Kernel.outerProducts(new double[][] {path}, new double[] {PATH_WEIGHT}, n);
      for (int j = 0; j < n; j++) {
        covariance[j][j] += 1;
      }
      region.reshape(covariance, 1);
    }
    region.moveTo(best.position());
    iterations += pace;
    gain *= Elementary.pow(GAIN_FADING, pace);
    if (!Double.isNaN(lastValue)) {
      gain = Math.max(gain, lastValue - best.value());
    }
    lastValue = best.isFeasible() ? best.value() : Double.NaN;
    results = 0;
  }

  @Override
  public void persist(State state) {
    best = trainingSet.persisted(List.of(best), state.child("best")).get(0);
    region.persist(state.child("region"));
    kernelWeights = state.of("kernelWeights", kernelWeights);
    path = state.of("path", path);
    results = state.of("results", results);
    lastValue = state.of("lastValue", lastValue);
    iterations = state.of("iterations", iterations);
    gain = state.of("gain", gain);
  }
}
