package org.skerry.internal.algorithm.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skerry.internal.algorithm.surrogate.TrainingSet.TrainingPoint;
import org.skerry.internal.math.Elementary;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Perturbs a few coordinates of the best point by a long step, and proposes the candidates with the
 * best predictions (after Regis and Shoemaker 2013). It reaches other basins and other discrete
 * values. Moves that gained in one round are tried together in the next.
 */
final class CoordinatePerturbation implements Persistent {
  /** The candidates of a round, and the most for one point. */
  private static final int CANDIDATES = 200;

  private static final int MAX_CHOICES = 20;
  private static final double MIN_SIGMA = 0.035;
  private static final double MAX_SIGMA = 0.8;

  private static final double ROUNDING_ERROR = 1e-9;

  private static final double FREE_CHOICES = 0.3;

  /** The least step, as a share of sigma. */
  private static final double MIN_STEP = 0.4;

  private final TrainingSet trainingSet;
  private final UnitCube cube;

  /** The point that was last perturbed, and then the results that beat it. */
  private List<TrainingPoint> gains = new ArrayList<>();

  CoordinatePerturbation(TrainingSet trainingSet) {
    this.trainingSet = trainingSet;
    this.cube = trainingSet.cube;
  }

  void accept(TrainingPoint result) {
    if (!gains.isEmpty() && trainingSet.better(result, gains.get(0))) {
      gains.add(result);
    }
  }

  void propose(
      int count,
      long number,
      TrainingPoint best,
      Optional<GaussianProcess> model,
      Batch batch,
      RandomStream random) {
    int end = batch.size() + count;
    if (gains.size() > 1) {
      batch.add(combined(best.position()), number);
    }
    gains = new ArrayList<>(List.of(best));
    int choices = Math.max(2, Math.min(MAX_CHOICES, CANDIDATES / count));
    for (int attempt = 0; attempt < 2 * count && batch.size() < end; attempt++) {
      double sigma = TrustRegion.logUniform(MIN_SIGMA, MAX_SIGMA, random);
      // Most moves change one coordinate, and some a few more.
      double probability = Elementary.pow(cube.dimension(), -random.uniform(0.5, 2.5));
      // Mostly the candidates share a coordinate, or the model would pick the least important.
      int first = random.uniform() < FREE_CHOICES ? -1 : random.below(cube.dimension());
      List<double[]> candidates =
          Stream.generate(
                  () ->
                      perturb(
                          best.position(),
                          first < 0 ? random.below(cube.dimension()) : first,
                          sigma,
                          probability,
                          random))
              .limit(choices)
              .toList();
      batch.addFirst(1, model.map(fitted -> fitted.sorted(candidates)).orElse(candidates), number);
    }
  }

  private double[] combined(double[] from) {
    double[] position = from.clone();
    double[] base = gains.get(0).position();
    List<TrainingPoint> sorted = trainingSet.sorted(gains);
    for (int i = sorted.size() - 1; i >= 0; i--) {
      double[] moved = sorted.get(i).position();
      Arrays.setAll(
          position, j -> Math.abs(moved[j] - base[j]) > ROUNDING_ERROR ? moved[j] : position[j]);
    }
    return position;
  }

  private double[] perturb(
      double[] from, int first, double sigma, double probability, RandomStream random) {
    double[] position = from.clone();
    for (int j = 0; j < position.length; j++) {
      if (j == first || random.uniform() < probability) {
        double step = sigma * random.normal();
        double least = Math.max(cube.step(j), MIN_STEP * sigma);
        position[j] =
            j < cube.ordered()
                ? from[j] + Math.copySign(Math.max(least, Math.abs(step)), step)
                : random.below(cube.choices(j));
      }
    }
    return cube.snap(position);
  }

  @Override
  public void persist(State state) {
    gains = trainingSet.persisted(gains, state);
  }
}
