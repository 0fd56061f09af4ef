package org.skerry.internal.algorithm.largescale;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * A point, a second position for each of its variables, and the test by which differential grouping
 * finds interactions between these perturbations. A variable's effect is the change in value when
 * it alone is perturbed.
 */
final class Perturbations implements Persistent {
  static final int[] NONE = new int[0];

  private static final double MIN_PERTURBATION = 0.1;
  private static final double MAX_PERTURBATION = 0.4;

  /** An interaction must be this many times the difference between two scores of one point. */
  private static final double NOISE_MARGIN = 30;

  /** An effect of this fraction of the value is a million times the rounding error. */
  private static final double CLEAR_EFFECT = 1e-8;

  final Box box;
  double[] origin = new double[0];
  double[] perturbed = new double[0];
  private double originValue;
  private double noise;

  /** For each variable, the value with that one alone perturbed. */
  private double[] singleValues = new double[0];

  Perturbations(Box box) {
    this.box = box;
  }

  void draw(double[] point, RandomStream random) {
    origin = point;
    perturbed = new double[point.length];
    Arrays.setAll(perturbed, j -> perturb(j, random.uniform(MIN_PERTURBATION, MAX_PERTURBATION)));
  }

  private double perturb(int j, double share) {
    double distance = Math.max(share * box.width(j), box.isDiscrete(j) ? 1 : 0);
    return box.snap(j, origin[j] + (origin[j] < box.at(j, 0.5) ? distance : -distance));
  }

  /** Returns the origin twice, and then each of these variables perturbed alone. */
  Generation askEffects(int[] variables) {
    IntStream ranges =
        IntStream.concat(IntStream.of(0, 0, 0, 0), singletonRanges(variables.length));
    return probes(variables, ranges.toArray(), NONE);
  }

  void tellEffects(int[] variables, EvaluatedGeneration evaluated) {
    originValue = evaluated.value(0);
    noise = NOISE_MARGIN * Math.abs(evaluated.value(1) - originValue);
    singleValues = new double[origin.length];
    for (int k = 0; k < variables.length; k++) {
      int j = variables[k];
      singleValues[j] = evaluated.value(k + 2);
      if (!Double.isFinite(singleValues[j])) {
        // A perturbation that fails would spoil every probe that includes it.
        perturbed[j] = origin[j];
        singleValues[j] = originValue;
      }
    }
  }

  /** Returns the position at this share of a perturbation. A discrete variable goes all the way. */
  double partWay(int j, double share) {
    return box.isDiscrete(j)
        ? perturbed[j]
        : box.snap(j, origin[j] + share * (perturbed[j] - origin[j]));
  }

  /** Returns whether the origin's two scores differed. */
  boolean isNoisy() {
    return noise > 0;
  }

  double singleValue(int j) {
    return singleValues[j];
  }

  double effect(int j) {
    return singleValues[j] - originValue;
  }

  /** Returns whether an effect is so far above rounding that no interaction is likely to hide. */
  boolean hasClearEffect(int j) {
    return Math.abs(effect(j)) > CLEAR_EFFECT * Math.abs(originValue);
  }

  /**
   * Returns whether two perturbations together differ from the sum of their effects by more than
   * rounding can explain (the bound of Sun, Omidvar, Kirley and Li 2018). False if a probe failed.
   */
  boolean interact(double first, double second, double both) {
    double size = Math.abs(originValue) + Math.abs(first) + Math.abs(second) + Math.abs(both);
    double rounding = (Math.sqrt(origin.length) + 2) * 0x1p-53 * size;
    return Math.abs((both - second) - (first - originValue)) > rounding + noise;
  }

  static IntStream singletonRanges(int count) {
    return IntStream.range(0, 2 * count).map(i -> (i + 1) / 2);
  }

  /**
   * Returns probes whose memory is linear in the dimension, however many they are.
   *
   * @param ranges for each probe, the start and end of the {@code variables} that it perturbs
   * @param frontier where not empty, each probe is followed by one that perturbs these too
   */
  Generation probes(int[] variables, int[] ranges, int[] frontier) {
    return new RangeProbes(origin, perturbed, variables, ranges, frontier);
  }

  @Override
  public void persist(State state) {
    origin = state.of("origin", origin);
    perturbed = state.of("perturbed", perturbed);
    originValue = state.of("originValue", originValue);
    noise = state.of("noise", noise);
    singleValues = state.of("singleValues", singleValues);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record RangeProbes(
      double[] origin, double[] perturbed, int[] variables, int[] ranges, int[] frontier)
      implements Generation {
    @Override
    public int size() {
      return frontier.length > 0 ? ranges.length : ranges.length / 2;
    }

    @Override
    public void build(int index, double[] out, Scratch scratch) {
      System.arraycopy(origin, 0, out, 0, origin.length);
      int range = frontier.length > 0 ? index / 2 : index;
      perturb(variables, ranges[2 * range], ranges[2 * range + 1], out);
      if (index % 2 == 1) {
        perturb(frontier, 0, frontier.length, out);
      }
    }

    private void perturb(int[] coordinates, int from, int to, double[] out) {
      for (int k = from; k < to; k++) {
        out[coordinates[k]] = perturbed[coordinates[k]];
      }
    }

    @Override
    public boolean rebuildsCheaply() {
      return true;
    }
  }
}
