package org.skerry.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.skerry.internal.math.Dense;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;

/**
 * How a generation's candidates were moved before they were evaluated.
 *
 * @param points as they were evaluated
 * @param distances how far each was moved, in widths of the box
 */
@SuppressWarnings("ArrayRecordComponent")
record Repairs(Box box, List<double[]> points, double[] distances) {
  /** A move as long as the points' spread costs this share of the ranks. */
  private static final double WEIGHT = 0.3;

  /** In generations' worth of ranks. Where all were moved far, the scores still count. */
  private static final double MAX_MEAN_PENALTY = 3;

  static Repairs between(Generation proposed, Generation evaluated, Box box) {
    Scratch scratch = new Scratch();
    List<double[]> points = new ArrayList<>();
    double[] distances = new double[evaluated.size()];
    double[] candidate = new double[box.dimension()];
    for (int i = 0; i < distances.length; i++) {
      double[] point = new double[candidate.length];
      evaluated.build(i, point, scratch);
      proposed.build(i, candidate, scratch);
      points.add(point);
      distances[i] = box.distance(candidate, point);
    }
    return new Repairs(box, points, distances);
  }

  Repairs part(int from, int size) {
    return new Repairs(
        box, points.subList(from, from + size), Arrays.copyOfRange(distances, from, from + size));
  }

  /**
   * Returns an order by score with each candidate but the best put back by how far it was moved.
   *
   * <p>Far-apart candidates are moved to the same points, so a search that learns from its own
   * steps would drift away from them. The penalty is measured in ranks and in the spread of the
   * points, so it ignores the scales of the objective and of the steps.
   */
  int[] penalize(int[] order, Scores scores) {
    int size = order.length;
    double meanSquare = Dense.dot(distances, distances) / size;
    if (meanSquare == 0) {
      return order;
    }
    double ranksPerSquare = size / (variance() / WEIGHT + meanSquare / MAX_MEAN_PENALTY);
    double[] ranks = new double[size];
    for (int rank = 1; rank < size; rank++) {
      int i = order[rank];
      ranks[i] =
          scores.failed(i) ? Double.NaN : rank + ranksPerSquare * distances[i] * distances[i];
    }
    return Ranking.ascending(ranks);
  }

  /** Returns the mean squared distance of the points from their centre. */
  private double variance() {
    double[] centre = new double[box.dimension()];
    points.forEach(point -> Dense.axpby(1, centre, 1.0 / points.size(), point));
    double sum = 0;
    for (double[] point : points) {
      double distance = box.distance(point, centre);
      sum += distance * distance;
    }
    return sum / points.size();
  }
}
