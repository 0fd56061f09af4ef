package org.skerry.internal.benchmark.bbob;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.skerry.internal.math.Elementary;

/**
 * The functions f21 and f22: the highest of many Gaussian peaks. The centres are rotated once, and
 * peaks are compared by their logarithms, so an evaluation takes one rotation and one exponential.
 */
final class Gallagher implements Landscape {
  private static final double CONDITION = 1000;

  private final Matrix rotation;

  /** A row for each coordinate, so that the loop over the peaks vectorizes. */
  private final double[][] centres;

  private final double[][] weights;
  private final double[] logHeights;

  /** The centres lie in a cube of width {@code spread}. */
  Gallagher(Instance instance, int peaks, double topCondition, double spread) {
    int size = instance.dimension();
    rotation = instance.q();
    centres = new double[size][peaks];
    weights = new double[size][peaks];
    logHeights = new double[peaks];
    double[] positions = Instance.uniforms(size * peaks, instance.seed());
    int[] ranks = shuffled(peaks - 1, instance.seed());
    for (int p = 0; p < peaks; p++) {
      double shrink = p == 0 ? 0.8 : 1;
      double[] centre = new double[size];
      rotation.apply(
          Arrays.stream(positions, p * size, (p + 1) * size)
              .map(u -> shrink * (spread * u - spread / 2))
              .toArray(),
          centre);
      double condition =
          p == 0 ? topCondition : StrictMath.pow(CONDITION, ranks[p - 1] / (peaks - 2.0));
      int[] axisRanks = shuffled(size, instance.seed() + 1000L * p);
      for (int j = 0; j < size; j++) {
        centres[j][p] = centre[j];
        weights[j][p] = StrictMath.pow(condition, axisRanks[j] / (size - 1.0) - 0.5) / (2 * size);
      }
      logHeights[p] = StrictMath.log(p == 0 ? 10 : 1.1 + 8.0 * (p - 1) / (peaks - 2));
    }
  }

  @Override
  public double error(double[] x, Workspace work) {
    double[] z = work.load(x).apply(rotation).z();
    double[] heights = work.copyOf(logHeights);
    for (int j = 0; j < z.length; j++) {
      lower(heights, z[j], centres[j], weights[j]);
    }
    double highest = heights[0];
    for (double height : heights) {
      if (height > highest) {
        highest = height;
      }
    }
    double depth = Workspace.oscillated(10 - Elementary.exp(highest));
    return depth * depth + Workspace.penalty(x);
  }

  private static void lower(double[] heights, double z, double[] centre, double[] weight) {
    for (int p = 0; p < heights.length; p++) {
      double distance = z - centre[p];
      heights[p] -= weight[p] * distance * distance;
    }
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
