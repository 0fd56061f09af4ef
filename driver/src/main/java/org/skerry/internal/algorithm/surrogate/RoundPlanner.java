package org.skerry.internal.algorithm.surrogate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.algorithm.surrogate.TrainingSet.TrainingPoint;
import org.skerry.internal.math.Dense;
import org.skerry.internal.math.Elementary;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Shares each round among the proposers, and starts and ends them. The leading {@link TrustRegion}
 * refines the best point, and others try other basins and other choices of categorical variables.
 */
final class RoundPlanner implements Persistent {
  /** The proposer of a point whose result no proposer waits for. */
  static final long NONE = 0;

  private static final long PERTURBATION = 1;
  private static final double FIRST_RADIUS = 0.15;
  private static final double MIN_RADIUS = 1e-10;
  private static final double MIN_SPREAD = 1e-5;

  private final TrainingSet trainingSet;
  private final UnitCube cube;
  private final CoordinatePerturbation perturbation;
  private List<TrustRegion> regions = new ArrayList<>();
  private @Nullable SurrogateCmaEs cma;
  private long cmaNumber;
  private long cmaStart;
  private long nextNumber = PERTURBATION + 1;

  /** The recent share of gains that the leading region made, not the other proposers. */
  private double success = 0.5;

  RoundPlanner(TrainingSet trainingSet) {
    this.trainingSet = trainingSet;
    cube = trainingSet.cube;
    perturbation = new CoordinatePerturbation(trainingSet);
  }

  double spread() {
    return cma == null ? SurrogateCmaEs.INITIAL_SIGMA : cma.spread();
  }

  void accept(long proposer, TrainingPoint result) {
    if (proposer == PERTURBATION) {
      perturbation.accept(result);
    } else if (cma != null && proposer == cmaNumber) {
      cma.accept(result);
    }
    regions.stream()
        .filter(region -> region.number == proposer)
        .forEach(region -> region.accept(result));
  }

  /** Adds up to {@code size} points to the batch, after this many evaluations of the budget. */
  void plan(int size, long spent, Batch batch, RandomStream random) {
    List<TrainingPoint> sorted =
        trainingSet.sorted(trainingSet.points().stream().filter(TrainingPoint::isFinite).toList());
    if (sorted.isEmpty()) {
      return;
    }
    int n = cube.ordered();
    TrainingPoint best = sorted.get(0);
    if (regions.isEmpty()) {
      regions.add(new TrustRegion(trainingSet, nextNumber++, best, FIRST_RADIUS * Math.sqrt(n)));
    }
    TrustRegion leader = regions.get(0);
    if (trainingSet.better(best, leader.best())) {
      leader.follow(best);
    }
    if (cma == null || cma.spread() < MIN_SPREAD) {
      cma = new SurrogateCmaEs(trainingSet, cma == null ? mean(sorted) : randomMean(random));
      cmaNumber = nextNumber++;
      cmaStart = spent;
    }
    int capacity = GaussianProcess.capacity(cube.dimension());
    int end = batch.size() + size;
    int local = Math.min((int) (capacity * 0.6), (int) (0.5 * size + random.uniform()));
    if (local > 0 && n > 0 && leader.radius() > MIN_RADIUS) {
      leader.propose(local, capacity, batch, random);
    }
    int left = end - batch.size();
    if (left == 0) return;
    int sampled = (int) ((1 - 0.25) * left + random.uniform());
    double progress =
        (double) (spent - cmaStart) / Math.max(1, trainingSet.context.budget() - cmaStart);
    double maxSpread = progress > 1 ? 1 : 0.3 * Elementary.exp(-4.0 * progress * progress);
    Optional<GaussianProcess> model =
        cma.propose(sampled, cmaNumber, best, maxSpread, batch, random);
    if (batch.size() < end) {
      perturbation.propose(end - batch.size(), PERTURBATION, best, model, batch, random);
    }
  }

  private double[] mean(List<TrainingPoint> sorted) {
    int count = Math.max(1, sorted.size() / 4);
    double[] mean = sorted.get(0).position().clone();
    double[][] positions =
        sorted.stream().limit(count).map(TrainingPoint::position).toArray(double[][]::new);
    Dense.combine(0, mean, 0, cube.ordered(), Vectors.filled(count, 1.0 / count), positions, count);
    return mean;
  }

  private double[] randomMean(RandomStream random) {
    return cube.position(Vectors.pointAt(trainingSet.context.box(), j -> random.uniform(0.1, 0.9)));
  }

  @Override
  public void persist(State state) {
    nextNumber = state.of("nextNumber", nextNumber);
    cmaNumber = state.of("cmaNumber", cmaNumber);
    cmaStart = state.of("cmaStart", cmaStart);
    success = state.of("success", success);
    long[] numbers =
        state.of("regions", regions.stream().mapToLong(region -> region.number).toArray());
    if (state.restoring()) {
      cma = cmaNumber == NONE ? null : new SurrogateCmaEs(trainingSet, new double[0]);
      regions = new ArrayList<>();
      for (long number : numbers) {
        regions.add(new TrustRegion(trainingSet, number, trainingSet.points().get(0), 1));
      }
    }
    for (int i = 0; i < numbers.length; i++) {
      regions.get(i).persist(state.child("region" + i));
    }
    if (cma != null) {
      cma.persist(state.child("cma"));
    }
    perturbation.persist(state.child("perturbation"));
  }
}
