package org.skerry.internal.algorithm.largescale;

import static org.skerry.internal.algorithm.largescale.Perturbations.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.skerry.internal.algorithm.local.AxisProbes;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Cuts the groups that are too large for CMA-ES into blocks of variables that act alike.
 *
 * <p>Where two rows of the Hessian are nearly parallel, one variable can undo a move of the other.
 * The two then span a narrow valley, which only a block that holds both can follow. So the
 * variables are dealt into a few random sets, and a variable's profile is how its effect changes
 * when each other set is moved: a random projection of its row. Blocks grow by the least angle
 * between profiles, which depends neither on the variables' order nor on their scales.
 */
final class BlockPartition implements Persistent {
  /** A larger group is cut into blocks: CMA-ES takes time quadratic in the size to learn one. */
  private static final int MAX_GROUP_SIZE = 150;

  private static final int BLOCK_SIZE = 50;

  /** Bounds the variables times the size of their groups, and with that the memory. */
  private static final int MAX_COVARIANCE_ENTRIES = 8_000_000;

  /** Each variable costs this many probes: one alone, and one for each set but its own. */
  private static final int SETS = 8;

  /** A probe's step, as a share of the perturbation. A long one would measure higher orders too. */
  private static final double STEP_SHARE = 0.01;

  /** A finished block counts as this much farther away. To forget it would strand variables. */
  private static final double DISTANCE_GROWTH = 30;

  private final Perturbations perturbations;
  private final int maxSize;

  /** For each variable, a member that names its block, or -1. */
  private int[] blockIds;

  /** The variables to probe, shuffled. The one at position i is in set i modulo the sets. */
  private int[] probed = NONE;

  BlockPartition(Perturbations perturbations) {
    this.perturbations = perturbations;
    this.blockIds = new int[perturbations.box.dimension()];
    this.maxSize = maxGroupSize(blockIds.length);
    Arrays.fill(blockIds, -1);
  }

  /** Returns the most variables in a group that is left whole. */
  static int maxGroupSize(int dimension) {
    return Math.max(2, Math.min(MAX_GROUP_SIZE, MAX_COVARIANCE_ENTRIES / dimension));
  }

  /** Cuts all variables in the order of their indexes, for want of probes. */
  void cutInOrder() {
    for (int block = 0, from = 0; from < blockIds.length; block++) {
      int to = blockEnd(block, blockIds.length);
      Arrays.fill(blockIds, from, to, from);
      from = to;
    }
  }

  private int blockEnd(int block, long length) {
    long count = 1 + (length - 1) / Math.min(BLOCK_SIZE, maxSize);
    return (int) ((block + 1) * length / count);
  }

  /** Starts on the groups that were just found. One that was cut before keeps its blocks. */
  void begin(List<int[]> groups, RandomStream random) {
    int[] variables = groups.stream().filter(this::needsCut).flatMapToInt(Arrays::stream).toArray();
    probed = Arrays.stream(random.permutation(variables.length)).map(k -> variables[k]).toArray();
  }

  private boolean needsCut(int[] group) {
    return group.length > maxSize && Arrays.stream(group).anyMatch(j -> blockIds[j] < 0);
  }

  boolean done() {
    return probed.length == 0;
  }

  /** Returns the groups, with each large one replaced by its blocks. */
  List<int[]> blocks(List<int[]> groups) {
    List<int[]> blocks = new ArrayList<>();
    for (int[] group : groups) {
      blocks.addAll(
          group.length <= maxSize
              ? List.of(group)
              : Rdg3.partition(Arrays.stream(group), j -> blockIds[j]));
    }
    return blocks;
  }

  private int setCount() {
    return Math.min(SETS, probed.length);
  }

  private int[] outside(int set) {
    return IntStream.range(0, probed.length)
        .filter(i -> i % setCount() != set)
        .map(i -> probed[i])
        .toArray();
  }

  /** Returns the probes about the origin, and then those about the point with each set moved. */
  ContextVectorGeneration ask() {
    double[] effects = Arrays.stream(probed).mapToDouble(this::absoluteEffect).sorted().toArray();
    double medianEffect = effects[effects.length / 2];
    List<Generation> parts = new ArrayList<>();
    parts.add(probes(perturbations.origin, probed));
    for (int set = 0; set < setCount(); set++) {
      double[] moved = perturbations.origin.clone();
      for (int i = set; i < probed.length; i += setCount()) {
        moved[probed[i]] = positionInSet(probed[i], medianEffect);
      }
      parts.add(probes(moved, outside(set)));
    }
    return new ContextVectorGeneration(perturbations.origin, false, parts);
  }

  /** Returns the point itself, and then a step from it along each of these variables. */
  private AxisProbes probes(double[] point, int[] variables) {
    AxisProbes.ProbeCollector probes = new AxisProbes.ProbeCollector(point);
    probes.add(0, point[0]);
    for (int j : variables) {
      boolean shortStepShows = !perturbations.isNoisy() && perturbations.hasClearEffect(j);
      probes.add(j, perturbations.partWay(j, shortStepShows ? STEP_SHARE : 1));
    }
    return probes.build();
  }

  private double absoluteEffect(int j) {
    return Math.abs(perturbations.effect(j));
  }

  /** A variable of large effect moves less, or its interactions would hide all others. */
  private double positionInSet(int j, double medianEffect) {
    double effect = absoluteEffect(j);
    return perturbations.partWay(j, effect > medianEffect ? medianEffect / effect : 1);
  }

  void tell(EvaluatedGeneration evaluated, List<int[]> groups) {
    double[][] profiles = new double[blockIds.length][];
    Arrays.stream(probed).forEach(j -> profiles[j] = Vectors.filled(setCount(), Double.NaN));
    double[] effects = new double[blockIds.length];
    for (int i = 0; i < probed.length; i++) {
      effects[probed[i]] = evaluated.value(i + 1) - evaluated.value(0);
    }
    for (int set = 0, i = probed.length + 1; set < setCount(); set++) {
      double movedValue = evaluated.value(i++);
      for (int j : outside(set)) {
        profiles[j][set] = (evaluated.value(i++) - movedValue) - effects[j];
      }
    }
    Arrays.stream(probed).forEach(j -> normalize(profiles[j]));
    for (int[] group : groups) {
      if (needsCut(group)) {
        // In shuffled order, so that not even a tie is decided by an index.
        cut(
            Arrays.stream(probed).filter(j -> Arrays.binarySearch(group, j) >= 0).toArray(),
            profiles);
      }
    }
    probed = NONE;
  }

  /** Scales a profile so that no product overflows, and makes each failed entry NaN. */
  private static void normalize(double[] profile) {
    double largest = Arrays.stream(profile).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    Arrays.setAll(profile, s -> Double.isFinite(profile[s]) ? profile[s] / largest : Double.NaN);
  }

  /** Starts at the variable that a first pass reaches last, which is an end if they form a row. */
  private void cut(int[] variables, double[][] profiles) {
    growBlocks(variables, profiles, 1);
    int last = variables[variables.length - 1];
    variables[variables.length - 1] = variables[0];
    variables[0] = last;
    growBlocks(variables, profiles, DISTANCE_GROWTH);
  }

  /**
   * Fills one block after another by single linkage, and sorts the variables into the order in
   * which they were reached. This takes quadratic time, as building the probes does.
   */
  private void growBlocks(int[] variables, double[][] profiles, double distanceGrowth) {
    double[] distances = Vectors.filled(blockIds.length, Double.POSITIVE_INFINITY);
    for (int block = 0, i = 0; i < variables.length; block++) {
      Arrays.setAll(distances, j -> distanceGrowth * distances[j]);
      int blockId = variables[i];
      for (int end = blockEnd(block, variables.length); i < end; i++) {
        blockIds[variables[i]] = blockId;
        for (int k = i + 1; k < variables.length; k++) {
          int j = variables[k];
          distances[j] = Math.min(distances[j], distance(profiles[variables[i]], profiles[j]));
          if (distances[j] < distances[variables[i + 1]]) {
            variables[k] = variables[i + 1];
            variables[i + 1] = j;
          }
        }
      }
    }
  }

  /** Returns the squared sine of the angle between two profiles, over the entries both have. */
  private static double distance(double[] a, double[] b) {
    double aa = 0;
    double ab = 0;
    double bb = 0;
    for (int s = 0; s < a.length; s++) {
      if (!Double.isNaN(a[s] + b[s])) {
        aa += a[s] * a[s];
        ab += a[s] * b[s];
        bb += b[s] * b[s];
      }
    }
    // From the residual, since 1 - cos² would round a small angle to zero.
    double projection = ab / bb;
    double residual = 0;
    for (int s = 0; s < a.length; s++) {
      double difference = a[s] - projection * b[s];
      residual += Double.isNaN(difference) ? 0 : difference * difference;
    }
    return aa > 0 && bb > 0 ? residual / aa : 1;
  }

  @Override
  public void persist(State state) {
    blockIds = state.of("blockIds", blockIds);
    probed = state.of("probed", probed);
  }
}
