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

  final long number;
  private final TrainingSet trainingSet;
  private final int n;
  private final Ellipsoid region;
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
    region = new Ellipsoid(n, start.position(), radius, MAX_EXTENT);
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
        || (iterations >= 2.0 && gain <= least && (best.isFeasible() || iterations > 20));
  }

  boolean converged() {
    return n == 0
        || radius() < MIN_RADIUS
        || (iterations > 12 && best.isFeasible() && gain < 4 * Math.ulp(best.value()));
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
    if (jump > 3.0 || far >= 1) {
      double factor = Math.min(Math.max(jump, far / radius() / 10) / 3.0, 0.5 * far / radius());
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
    // The model's error is not known, so the margin is drawn log-uniformly.
    ModelDescent descent =
        new ModelDescent(trainingSet, model, region, Elementary.pow(10, random.uniform(-1.0, 0.5)));
    double[] around =
        addOptima(
            (int)
                (count * (trainingSet.context.traits().constraints() > 0 ? 0.5 : 0.34)
                    + random.uniform()),
            descent,
            model,
            batch,
            random);
    int choices = (int) 3.0;
    for (int attempt = 0; attempt < 2 * count && batch.size() < start + count; attempt++) {
      double spread = 0.7 * Elementary.pow(2, random.uniform(-1, 1) * 0.7);
      batch.addFirst(
          1,
          model.sorted(
              Stream.generate(() -> sample(around, spread, random)).limit(choices).toList()),
          number);
    }
    // A point that is known already counts as one that brought no gain.
    results += start + count - batch.size();
    if (!descent.isConstrained()) {
      MetricLearning.reshape(region, model, around, count, 0.4, 0.3);
    }
  }

  /** Adds the model's optima at some radii, and returns the step to the one within the region. */
  private double[] addOptima(
      int count, ModelDescent descent, GaussianProcess model, Batch batch, RandomStream random) {
    double[] within = new double[n];
    double[] last = new double[n];
    double stretch = count == 1 ? Elementary.pow(2, 1.5 * random.uniform()) : 1;
    for (double radius : Arrays.stream(RADII).limit(Math.max(1, count)).sorted().toArray()) {
      double[] optimum = descent.advance(radius * stretch);
      double[] step = region.whiten(optimum);
      boolean avoided = model.avoids(optimum);
      within = radius <= 1 && !avoided ? step : within;
      boolean apart = Ellipsoid.norm(Vectors.difference(step, last)) > 0.1 * Ellipsoid.norm(step);
      if (count > 0 && apart && (!avoided || random.uniform() < 0.5)) {
        batch.add(optimum, number);
        last = step;
      }
    }
    return within;
  }

  private double[] sample(double[] around, double spread, RandomStream random) {
    double[] step = new double[n];
    Arrays.setAll(step, j -> around[j] + spread * random.normal() / Math.sqrt(n));
    return trainingSet.cube.snap(region.at(step));
  }

  /** Follows the length and direction of the step that gained, and shrinks where none did. */
  private void learn() {
    double pace = Math.min(1, results / (1.0 * n + 1));
    double[] step = region.whiten(best.position());
    double length = Ellipsoid.norm(step);
    double factor = length > 0 ? Math.max(0.35, Math.min(3.0, 1.5 * length)) : 0.45;
    region.scale(Elementary.pow(factor, factor > 1 ? Math.max(pace, 0.5) : pace));
    if (length > 0) {
      Dense.axpby(1 - PATH_RATE, path, Math.sqrt(PATH_RATE * (2 - PATH_RATE)) / length, step);
      double[][] covariance = Kernel.outerProducts(new double[][] {path}, new double[] {0.5}, n);
      for (int j = 0; j < n; j++) {
        covariance[j][j] += 1;
      }
      region.reshape(covariance, 1);
    }
    region.moveTo(best.position());
    iterations += pace;
    gain *= Elementary.pow(0.3, pace);
    gain = lastValue - best.value() > gain ? lastValue - best.value() : gain;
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
