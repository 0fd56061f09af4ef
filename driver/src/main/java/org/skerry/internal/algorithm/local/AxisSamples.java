package org.skerry.internal.algorithm.local;

import java.util.Arrays;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Ranking;

/**
 * The values seen along one axis, sorted by position, and where {@link BrentStepScan} looks next.
 * It rates each place once for a target, so a new sample costs little.
 */
final class AxisSamples {
  /** The improvement to aim for, as a fraction of the median value minus the lowest. */
  private static final double TARGET_GAIN = 1e-4;

  private static final double MIN_INTERVAL = 1e-7;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** How far from the best vertex its two neighbours lie, as a fraction of the move to it. */
  private static final double NEIGHBOUR_DISTANCE = 0.3;

  private final Box box;
  private final int axis;
  private int size;
  private int finiteCount;
  private double[] positions = new double[0];
  private double[] values = new double[0];
  private double[] sortedValues = new double[0];

  /** For each sample that is a local minimum, the lowest value of its parabola. */
  private double[] predictions = new double[0];

  /** The index of the first of the lowest predictions. */
  private int bestParabola;

  /** For the interval that ends at each sample, the root of the curvature that the target needs. */
  private double[] difficulties = new double[0];

  /** What the difficulties hold for: the value to reach, and the one that stands for failures. */
  private double target = Double.NaN;

  private double cap = Double.NaN;

  AxisSamples(Box box, int axis) {
    this.box = box;
    this.axis = axis;
  }

  double[] positions() {
    return Arrays.copyOf(positions, size);
  }

  double[] values() {
    return Arrays.copyOf(values, size);
  }

  /** Adds a sample, unless its position is known. An unusable value is given as +∞. */
  void add(double position, double value) {
    int at = -1 - Arrays.binarySearch(positions, 0, size, position);
    if (at < 0) {
      return;
    }
    int rank = Arrays.binarySearch(sortedValues, 0, size, value);
    sortedValues = inserted(sortedValues, rank < 0 ? -1 - rank : rank, value);
    positions = inserted(positions, at, position);
    values = inserted(values, at, value);
    predictions = inserted(predictions, at, NEVER);
    difficulties = inserted(difficulties, at, NEVER);
    size++;
    finiteCount += value < NEVER ? 1 : 0;
    int end = Math.min(size, at + 2);
    for (int i = at; i < end; i++) {
      difficulties[i] = difficulty(i);
    }
    bestParabola += bestParabola >= at && size > 1 ? 1 : 0;
    updatePredictions(Math.max(0, at - 1), end);
  }

  /** Searches all predictions only where the best one has risen. */
  private void updatePredictions(int from, int to) {
    double before = predictions[bestParabola];
    for (int i = from; i < to; i++) {
      predictions[i] = prediction(i);
    }
    if (predictions[bestParabola] > before) {
      bestParabola = lowest(predictions);
      return;
    }
    for (int i = from; i < to; i++) {
      double best = predictions[bestParabola];
      if (predictions[i] < best || (predictions[i] == best && i < bestParabola)) {
        bestParabola = i;
      }
    }
  }

  /** Adds the next position to evaluate, unless no interval can be split. */
  void proposeOne(AxisProbes.ProbeCollector probes, boolean allowBrent) {
    updateTarget();
    if (allowBrent && predictions[bestParabola] < target) {
      probes.add(axis, vertex(bestParabola));
      return;
    }
    int easiest = lowest(difficulties);
    if (difficulties[easiest] < NEVER) {
      probes.add(axis, middle(easiest));
    }
  }

  /**
   * Adds up to {@code count} positions. Up to half are the lowest parabolas' vertices, with
   * neighbours for the first to make its next parabola exact. The rest split the easiest intervals.
   */
  void proposeSeveral(AxisProbes.ProbeCollector probes, int count) {
    updateTarget();
    double[] chosen = new double[count];
    int taken = 0;
    int[] minima = Ranking.ascending(Arrays.copyOf(predictions, size));
    for (int k = 0; k < size && taken < count / 2 && predictions[minima[k]] < NEVER; k++) {
      int i = minima[k];
      if (k == 0 || predictions[i] < values[i] - (sortedValues[0] - target)) {
        taken = addNew(chosen, taken, vertex(i));
      }
      if (k == 0 && taken + 2 <= count / 2) {
        double distance = NEIGHBOUR_DISTANCE * (vertex(i) - positions[i]);
        taken = addNew(chosen, taken, box.snap(axis, vertex(i) + distance));
        taken = addNew(chosen, taken, box.snap(axis, vertex(i) - distance));
      }
    }
    int[] intervals = Ranking.ascending(Arrays.copyOf(difficulties, size));
    for (int k = 0; k < size && taken < count && difficulties[intervals[k]] < NEVER; k++) {
      taken = addNew(chosen, taken, middle(intervals[k]));
    }
    for (int k = 0; k < taken; k++) {
      probes.add(axis, chosen[k]);
    }
  }

  private int addNew(double[] chosen, int taken, double position) {
    for (int k = 0; k < taken; k++) {
      if (chosen[k] == position) {
        return taken;
      }
    }
    chosen[taken] = position;
    return isNew(position) ? taken + 1 : taken;
  }

  private boolean isNew(double position) {
    return Arrays.binarySearch(positions, 0, size, position) < 0;
  }

  /** The gain to aim for is rounded down to a power of two, so that the target seldom changes. */
  private void updateTarget() {
    double highest = sortedValues[finiteCount - 1];
    double gain = TARGET_GAIN * (Math.min(highest, sortedValues[size / 2]) - sortedValues[0]);
    double wanted =
        sortedValues[0]
            - Math.max(Math.scalb(1.0, Math.getExponent(gain)), Math.ulp(sortedValues[0]));
    if (wanted != target || highest != cap) {
      target = wanted;
      cap = highest;
      for (int i = 0; i < size; i++) {
        difficulties[i] = difficulty(i);
      }
    }
  }

  /** Brent: rates the parabola through a local minimum and its two neighbours. */
  private double prediction(int i) {
    if (i == 0 || i == size - 1 || !(values[i] < values[i - 1] && values[i] <= values[i + 1])) {
      return NEVER;
    }
    double offset = vertexOffset(i);
    double predicted = values[i] - quadraticTerm(i) * offset * offset;
    return predicted < NEVER && isNew(vertex(i)) ? predicted : NEVER;
  }

  private double vertex(int i) {
    return box.snap(axis, positions[i] + vertexOffset(i) * box.width(axis));
  }

  private double vertexOffset(int i) {
    return (-interval(i) - slope(i) / quadraticTerm(i)) / 2;
  }

  private double quadraticTerm(int i) {
    return (slope(i + 1) - slope(i)) / (interval(i) + interval(i + 1));
  }

  private double slope(int i) {
    return (values[i] - values[i - 1]) / interval(i);
  }

  private double interval(int i) {
    return (positions[i] - positions[i - 1]) / box.width(axis);
  }

  /** STEP: rates an interval by the curvature that it needs to reach the target. */
  private double difficulty(int i) {
    if (i == 0 || !(interval(i) > MIN_INTERVAL)) {
      return NEVER;
    }
    double middle = middle(i);
    double difficulty = (rootHeight(i - 1) + rootHeight(i)) / interval(i);
    return middle > positions[i - 1] && middle < positions[i] && difficulty < NEVER
        ? difficulty
        : NEVER;
  }

  private double middle(int i) {
    return box.snap(axis, positions[i - 1] / 2 + positions[i] / 2);
  }

  private double rootHeight(int i) {
    return Math.sqrt(Math.min(cap, values[i]) - target);
  }

  private int lowest(double[] ratings) {
    int at = 0;
    double lowest = NEVER;
    for (int i = 0; i < size; i++) {
      if (ratings[i] < lowest) {
        lowest = ratings[i];
        at = i;
      }
    }
    return at;
  }

  private double[] inserted(double[] array, int at, double entry) {
    double[] longer = size < array.length ? array : Arrays.copyOf(array, 2 * size + 16);
    System.arraycopy(longer, at, longer, at + 1, size - at);
    longer[at] = entry;
    return longer;
  }
}
