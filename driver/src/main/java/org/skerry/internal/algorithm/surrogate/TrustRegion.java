package org.skerry.internal.algorithm.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.algorithm.surrogate.TrainingSet.TrainingPoint;
import org.skerry.internal.math.Elementary;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Refines one point. A round proposes the model's optimum at several radii, and samples around it
 * that keep the next model well posed. The region takes its shape from the model's Hessian, so that
 * a narrow valley is round to the next model.
 */
final class TrustRegion implements Persistent {
  private static final double MAX_EXTENT = 1;
  private static final double SEPARATION = 0.01;

  /** The radii of the model's optima, in the order in which more slots add them. */
  private static final double[] RADII = {1, 3, 0.35, 10, 1.8, 0.6, 0.12, 5};

  final long number;
  private final TrainingSet trainingSet;
  private final int n;
  private final Ellipsoid region;
  private TrainingPoint best;
  private double[] kernelWeights = Kernel.firstWeights();

  /** The results of its own proposals since it last proposed. */
  private int results;

  /** How many results, in units of a whole model's, have gone by with no gain worth the name. */
  private double stall;

  private double gain;

  TrustRegion(TrainingSet trainingSet, long number, TrainingPoint start, double radius) {
    this.trainingSet = trainingSet;
    this.number = number;
    n = trainingSet.cube.ordered();
    best = start;
    region = new Ellipsoid(n, start.position(), radius);
  }

  TrainingPoint best() {
    return best;
  }

  double radius() {
    return region.meanAxis();
  }

  double stall() {
    return stall;
  }

  /** Takes the result of one of its own proposals. */
  void accept(TrainingPoint result) {
    results++;
    if (result.isFinite() && trainingSet.better(result, best)) {
      best = result;
    }
  }

  /** Moves to a better point that was found elsewhere, and widens to suit the jump. */
  void follow(TrainingPoint better) {
    double jump = region.distance(better.position());
    double far = trainingSet.cube.distance(better.position(), region.centre());
    if (jump > 3.0 || far >= 1) {
      double factor = Math.min(Math.max(jump, far / radius() / 10) / 3.0, 0.5 * far / radius());
      region.scale(Math.max(1, factor), MAX_EXTENT / 2);
      region.moveTo(better.position());
      results = 0;
      stall = 0;
    }
    best = better;
  }

  void propose(int count, int capacity, Batch batch, RandomStream random) {
    double pace = Math.min(1, results / (1.0 * n + 1));
    resize(pace);
    Neighbourhood near = new Neighbourhood(trainingSet, region, 1, SEPARATION, capacity);
    if (near.fitted.isEmpty()) {
      return;
    }
    GaussianProcess model = new GaussianProcess(trainingSet, region, near, kernelWeights);
    int end = batch.size() + count;
    // The model's error is not known, so the margin is drawn log-uniformly.
    ModelDescent descent =
        new ModelDescent(
            trainingSet, model, region, Elementary.pow(10, random.uniform(-4.0, -1.0)));
    int optima = Math.min(RADII.length, (int) (count * 0.34 + random.uniform()));
    double[] radii = Arrays.stream(RADII).limit(Math.max(1, optima)).sorted().toArray();
    double[] middle = region.centre();
    double[] last = region.centre();
    for (double radius : radii) {
      double[] optimum = descent.advance(radius);
      boolean avoided = model.avoids(optimum);
      middle = radius <= 1 && !avoided ? optimum : middle;
      double apart =
          Ellipsoid.norm(Vectors.difference(region.whiten(optimum), region.whiten(last)));
      if (optima > 0
          && apart > 0.1 * region.distance(optimum)
          && (!avoided || random.uniform() < 0.5)) {
        batch.add(optimum, number);
        last = optimum;
      }
    }
    double[] around = region.whiten(middle);
    int choices = (int) 3.0;
    for (int attempt = 0; attempt < 2 * count && batch.size() < end; attempt++) {
      double spread = 0.7 * Elementary.pow(2, random.uniform(-1, 1) * 0.7);
      batch.addFirst(
          1,
          model.sorted(
              Stream.generate(() -> sample(around, spread, random)).limit(choices).toList()),
          number);
    }
    if (!descent.isConstrained() && n > 1) {
      double rate = Math.min(0.5, 1.0 * count / n) * Math.max(0, 1 - 1.0 * model.error());
      reshape(region, model.hessian(around, new double[] {1}), rate, MAX_EXTENT);
    }
  }

  private double[] sample(double[] around, double spread, RandomStream random) {
    double[] step = new double[n];
    Arrays.setAll(step, j -> around[j] + spread * random.normal() / Math.sqrt(n));
    return trainingSet.cube.snap(region.at(step));
  }

  /** Follows the length of the step that gained, and shrinks where none did. */
  private void resize(double pace) {
    double step = region.distance(best.position());
    double factor = step > 0 ? Math.max(0.25, Math.min(3.0, 1.2 * step)) : 0.4;
    region.scale(Elementary.pow(factor, factor > 1 ? Math.max(pace, 0.5) : pace), MAX_EXTENT);
    region.moveTo(best.position());
    results = 0;
  }

  /** Moves the shape a share of the way to that of a Hessian's level sets, at the same volume. */
  static void reshape(Ellipsoid region, double[][] hessian, double rate, double maxExtent) {
    int n = hessian.length;
    DMatrixRMaj matrix = new DMatrixRMaj(hessian);
    var eigen = DecompositionFactory_DDRM.eig(n, true, true);
    double size = Ellipsoid.norm(matrix.data);
    if (rate == 0 || !(size > 0 && Double.isFinite(size)) || !eigen.decompose(matrix)) {
      return;
    }
    double[] logs = new double[n];
    Arrays.setAll(
        logs, j -> Elementary.log(Math.max(1e-12 * size, Math.abs(eigen.getEigenvalue(j).real))));
    double median = Arrays.stream(logs).sorted().toArray()[n / 2];
    Arrays.setAll(logs, j -> Math.max(-2.0, Math.min(5.0, logs[j] - median)));
    double mean = Arrays.stream(logs).reduce(0, Double::sum) / n;
    double[] variances =
        Arrays.stream(logs).map(log -> Elementary.exp(-rate * (log - mean))).toArray();
    double[][] vectors = new double[n][];
    Arrays.setAll(vectors, j -> eigen.getEigenVector(j).data);
    region.reshape(Kernel.outerProducts(vectors, variances, n), 1, maxExtent);
  }

  @Override
  public void persist(State state) {
    best = trainingSet.persisted(List.of(best), state.child("best")).get(0);
    region.persist(state.child("region"));
    kernelWeights = state.of("kernelWeights", kernelWeights);
    results = state.of("results", results);
    stall = state.of("stall", stall);
    gain = state.of("gain", gain);
  }
}
