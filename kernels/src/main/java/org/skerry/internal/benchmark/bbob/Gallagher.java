package org.skerry.internal.benchmark.bbob;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The functions f21 and f22: the highest of many Gaussian peaks. The centres are rotated once, and
 * peaks are compared by their logarithms, so an evaluation takes one rotation and one exponential.
 */
final class Gallagher implements Landscape {
  private static final double CONDITION = 1000;

  private final Matrix rotation;
  private final double[][] centres;
  private final double[][] weights;
  private final double[] logHeights;

  /** The centres lie in a cube of width {@code spread}. */
  Gallagher(Instance instance, int peaks, double topCondition, double spread) {
    int size = instance.dimension();
    rotation = instance.q();
    centres = new double[peaks][size];
    weights = new double[peaks][];
    logHeights = new double[peaks];
    double[] positions = Instance.uniforms(size * peaks, instance.seed());
    int[] ranks = shuffled(peaks - 1, instance.seed());
    for (int p = 0; p < peaks; p++) {
      double shrink = p == 0 ? 0.8 : 1;
      rotation.apply(
          Arrays.stream(positions, p * size, (p + 1) * size)
              .map(u -> shrink * (spread * u - spread / 2))
              .toArray(),
          centres[p]);
      double condition =
          p == 0 ? topCondition : StrictMath.pow(CONDITION, ranks[p - 1] / (peaks - 2.0));
      weights[p] =
          Arrays.stream(shuffled(size, instance.seed() + 1000L * p))
              .mapToDouble(
                  rank -> StrictMath.pow(condition, rank / (size - 1.0) - 0.5) / (2 * size))
              .toArray();
      logHeights[p] = StrictMath.log(p == 0 ? 10 : 1.1 + 8.0 * (p - 1) / (peaks - 2));
    }
  }

  @Override
  public double error(double[] x, Workspace work) {
    double[] z = work.load(x).apply(rotation).z();
    double highest = Double.NEGATIVE_INFINITY;
    for (int p = 0; p < centres.length; p++) {
      double[] centre = centres[p];
      double[] weight = weights[p];
      double height = logHeights[p];
      for (int j = 0; j < z.length && height > highest; j++) {
        height -= weight[j] * (z[j] - centre[j]) * (z[j] - centre[j]);
      }
      highest = Math.max(highest, height);
    }
    double depth = Workspace.oscillated(10 - StrictMath.exp(highest));
    return depth * depth + Workspace.penalty(x);
  }

  private static int[] shuffled(int count, long seed) {
    double[] keys = Instance.uniforms(count, seed);
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> keys[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
