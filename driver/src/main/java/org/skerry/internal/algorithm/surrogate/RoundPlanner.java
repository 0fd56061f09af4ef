package org.skerry.internal.algorithm.surrogate;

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
 * Shares each round among the {@link TrustRegions}, the {@link SurrogateCmaEs} and the {@link
 * CoordinatePerturbation}. What one of them leaves goes to the next.
 */
final class RoundPlanner implements Persistent {
  /** The proposer of a point whose result no proposer waits for. */
  static final long NONE = 0;

  /** Trust regions have the numbers above this one, and runs of CMA-ES the negative ones. */
  private static final long PERTURBATION = 1;

  private final TrainingSet trainingSet;
  private final UnitCube cube;
  private final TrustRegions regions;
  private final CoordinatePerturbation perturbation;
  private @Nullable SurrogateCmaEs cma;
  private long cmaNumber = NONE;

  /** The evaluations that were spent when this run of CMA-ES started. */
  private long cmaStart;

  RoundPlanner(TrainingSet trainingSet) {
    this.trainingSet = trainingSet;
    cube = trainingSet.cube;
    regions = new TrustRegions(trainingSet, PERTURBATION + 1);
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
    } else {
      regions.accept(proposer, result);
    }
  }

  /** Adds up to {@code size} points to the batch, after this many evaluations of the budget. */
  void plan(int size, long spent, Batch batch, RandomStream random) {
    List<TrainingPoint> sorted =
        trainingSet.sorted(trainingSet.points().stream().filter(TrainingPoint::isFinite).toList());
    if (sorted.isEmpty()) {
      return;
    }
    TrainingPoint best = sorted.get(0);
    if (cma == null || cma.converged()) {
      cma = new SurrogateCmaEs(trainingSet, cma == null ? mean(sorted) : randomMean(random));
      cmaNumber--;
      cmaStart = spent;
    }
    int end = batch.size() + size;
    if (cube.ordered() > 0) {
      TrustRegion leader = regions.lead(best);
      // Its last digits matter little while CMA-ES is still at work on the first ones.
      boolean slow = leader.gainsLessThan(1e-4 * Math.abs(cma.typicalValue() - best.value()));
      boolean choices = regions.triesChoices(sorted);
      double share =
          leader.converged()
              ? 0
              : slow
                      || trainingSet.context.traits().noisy()
                      || (choices && leader.gainsLessThan(Double.MAX_VALUE))
                  ? 0.15
                  : 0.5;
      int capacity = GaussianProcess.capacity(cube.dimension());
      int leading = Math.min((int) (capacity * 0.6), part(share, size, random));
      if (leading > 0) {
        leader.propose(leading, capacity, batch, random);
      }
      boolean wide = size > 4.0 * cube.dimension();
      double otherShare = choices ? 0.75 : slow ? 0.4 : wide ? 0.2 : 0.0;
      int others = part(otherShare, end - batch.size(), random);
      if (others > 0) {
        regions.proposeOthers(others, sorted, batch, random);
      }
    }
    if (batch.size() < end) {
      int sampled = part(1 - 0.18, end - batch.size(), random);
      Optional<GaussianProcess> model =
          cma.propose(sampled, cmaNumber, maxSpread(spent), batch, random);
      if (batch.size() < end) {
        perturbation.propose(end - batch.size(), PERTURBATION, best, model, batch, random);
      }
    }
  }

  /**
   * Returns a limit that makes CMA-ES converge within the budget, which on a rugged function it
   * would not. A run that starts past the budget gets as many evaluations as were spent before it.
   */
  private double maxSpread(long spent) {
    long left = trainingSet.context.budget() - cmaStart;
    double progress = (double) (spent - cmaStart) / (left > 0 ? left : cmaStart);
    return 0.3 * Elementary.exp(-4.0 * progress * progress);
  }

  /** Rounds at random, so that small batches keep the shares on average. */
  private static int part(double share, int size, RandomStream random) {
    return Math.min(size, (int) (share * size + random.uniform()));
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
    cmaNumber = state.of("cmaNumber", cmaNumber);
    cmaStart = state.of("cmaStart", cmaStart);
    if (state.restoring()) {
      cma = cmaNumber == NONE ? null : new SurrogateCmaEs(trainingSet, new double[0]);
    }
    if (cma != null) {
      cma.persist(state.child("cma"));
    }
    regions.persist(state.child("regions"));
    perturbation.persist(state.child("perturbation"));
  }
}
