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

  /** The leader is slow once it gains less than this share of its lead over CMA-ES. */
  private static final double SLOW_GAIN = 1e-4;

  private static final double LEADER_SHARE = 0.5;
  private static final double SLOW_LEADER_SHARE = 0.15;

  /** The leader's most points in a round, as a share of those that its model takes. */
  private static final double MAX_LEADER_POINTS = 0.6;

  /** A batch of more points than this for each variable has slots to spare. */
  private static final double WIDE = 4;

  /** The other regions' share of what the leader leaves, in three cases. */
  private static final double CHOICES_SHARE = 0.75;

  private static final double SLOW_SHARE = 0.4;
  private static final double WIDE_SHARE = 0.2;

  /** The share of what the regions leave. */
  private static final double PERTURBATION_SHARE = 0.18;

  /** The limit on CMA-ES's spread, and its fall in the logarithm by the budget's end. */
  private static final double FIRST_MAX_SPREAD = 0.3;

  private static final double SPREAD_FALL = 6.5;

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
      planRegions(size, sorted, cma.typicalValue(), batch, random);
    }
    if (batch.size() < end) {
      int sampled = part(1 - PERTURBATION_SHARE, end - batch.size(), random);
      Optional<GaussianProcess> model =
          cma.propose(sampled, cmaNumber, maxSpread(spent), batch, random);
      if (batch.size() < end) {
        perturbation.propose(end - batch.size(), PERTURBATION, best, model, batch, random);
      }
    }
  }

  private void planRegions(
      int size, List<TrainingPoint> sorted, double typicalOfCma, Batch batch, RandomStream random) {
    int end = batch.size() + size;
    TrainingPoint best = sorted.get(0);
    TrustRegion leader = regions.lead(best);
    // Its last digits matter little while CMA-ES is still at work on the first ones.
    boolean slow = leader.gainsLessThan(SLOW_GAIN * Math.abs(typicalOfCma - best.value()));
    boolean choices = regions.triesChoices(sorted);
    boolean givesWay =
        slow
            || trainingSet.context.traits().noisy()
            || (choices && leader.gainsLessThan(Double.MAX_VALUE));
    int capacity = GaussianProcess.capacity(cube.dimension());
    int leading =
        Math.min(
            (int) (capacity * MAX_LEADER_POINTS),
            part(givesWay ? SLOW_LEADER_SHARE : LEADER_SHARE, size, random));
    if (leading > 0 && !leader.converged()) {
      leader.propose(leading, capacity, batch, random);
    }
    boolean wide = size > WIDE * cube.dimension();
    double otherShare = choices ? CHOICES_SHARE : slow ? SLOW_SHARE : wide ? WIDE_SHARE : 0;
    int others = part(otherShare, end - batch.size(), random);
    if (others > 0) {
      regions.proposeOthers(others, sorted, batch, random);
    }
  }

  /**
   * Returns a limit that makes CMA-ES converge within the budget, which on a rugged function it
   * would not. A run that starts past the budget gets as many evaluations as were spent before it.
   */
  private double maxSpread(long spent) {
    long left = trainingSet.context.budget() - cmaStart;
    double progress = (double) (spent - cmaStart) / (left > 0 ? left : cmaStart);
    return FIRST_MAX_SPREAD * Elementary.exp(-SPREAD_FALL * progress * progress);
  }

  /** Rounds at random, so that small batches keep the shares on average. */
  static int part(double share, int size, RandomStream random) {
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
