package org.skerry.internal.algorithm.surrogate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.algorithm.surrogate.TrainingSet.TrainingPoint;
import org.skerry.internal.math.Dense;
import org.skerry.internal.model.Ranking;

/**
 * The training points nearest to an ellipsoid's centre, split into those to fit and those to avoid.
 * A point is avoided where it failed, or where its value is a penalty.
 */
final class Neighbourhood {
  /** A value is a penalty beyond a gap this many times the range of the values below it. */
  private static final double PENALTY_GAP = 100;

  /** The gap that is enough where the values above it are all the same. */
  private static final double PLATEAU_GAP = 2;

  private static final int MIN_BELOW_GAP = 4;

  /** Keeps the kernel's powers of a distance finite. */
  private static final double MAX_DISTANCE = 1e20;

  /** Points end at this multiple of the distance within which there are enough for a model. */
  private static final double REACH = 12;

  /** Another choice is as far off as this move of an ordered variable. */
  private static final double CHOICE_DISTANCE = 0.3;

  @SuppressWarnings("ArrayRecordComponent")
  record ModelNeighbour(TrainingPoint known, double[] whitened, double distance) {}

  final List<ModelNeighbour> fitted = new ArrayList<>();
  private final List<ModelNeighbour> avoided = new ArrayList<>();
  private final UnitCube cube;
  private final double squaredMismatch;

  /**
   * Chooses up to {@code capacity} points to fit.
   *
   * @param radius the whitened distance at which the model will be used
   * @param separation the least distance between two points, as a share of the radius or of their
   *     distance from the centre. So a dense cluster counts as one point.
   */
  Neighbourhood(
      TrainingSet trainingSet,
      SearchEllipsoid metric,
      double radius,
      double separation,
      int capacity) {
    cube = trainingSet.cube;
    int n = cube.ordered();

    double mismatch = Math.max(radius, CHOICE_DISTANCE / metric.meanAxis());
    squaredMismatch = mismatch * mismatch;
    List<TrainingPoint> points = trainingSet.points();
    double[][] whitened = new double[points.size()][];
    double[] distances = new double[points.size()];
    for (int i = 0; i < distances.length; i++) {
      double[] position = points.get(i).position();
      whitened[i] = metric.whiten(position);
      distances[i] =
          Math.sqrt(
              Dense.dot(whitened[i], whitened[i])
                  + squaredMismatch * cube.mismatches(position, metric.centre()));
    }
    double reach = MAX_DISTANCE;
    for (int i : Ranking.ascending(distances)) {
      if (fitted.size() == capacity || !(distances[i] <= reach)) {
        break;
      }
      ModelNeighbour next = new ModelNeighbour(points.get(i), whitened[i], distances[i]);
      List<ModelNeighbour> kind = next.known.isFinite() ? fitted : avoided;
      if (kind.size() < capacity
          && isApart(next, kind, separation * Math.max(radius, distances[i]))) {
        kind.add(next);
        if (kind == fitted && fitted.size() == 2 * n + 2) {
          reach = REACH * Math.max(radius, distances[i]);
        }
      }
    }
    double penalty = leastPenalty();
    fitted.stream().filter(near -> near.known.value() >= penalty).forEach(avoided::add);
    fitted.removeIf(near -> near.known.value() >= penalty);
  }

  /** Returns whether the nearest neighbour of a point is one to avoid. */
  boolean avoids(double[] whitened, double[] position) {
    return !avoided.isEmpty()
        && nearest(avoided, whitened, position) < nearest(fitted, whitened, position);
  }

  private double nearest(List<ModelNeighbour> neighbours, double[] whitened, double[] position) {
    double least = Double.POSITIVE_INFINITY;
    for (ModelNeighbour neighbour : neighbours) {
      least = Math.min(least, squaredDistance(neighbour, whitened, position, least));
    }
    return least;
  }

  private boolean isApart(ModelNeighbour next, List<ModelNeighbour> chosen, double least) {
    // The chosen points are sorted by distance from the centre, so only the last ones can be near.
    for (int i = chosen.size() - 1;
        i >= 0 && next.distance - chosen.get(i).distance <= least;
        i--) {
      if (squaredDistance(chosen.get(i), next.whitened, next.known.position(), least * least)
          <= least * least) {
        return false;
      }
    }
    return true;
  }

  /** Stops adding once the sum is past a limit. */
  private double squaredDistance(
      ModelNeighbour neighbour, double[] whitened, double[] position, double limit) {
    double sum = squaredMismatch * cube.mismatches(neighbour.known.position(), position);
    for (int j = 0; j < whitened.length && sum <= limit; j++) {
      sum += (whitened[j] - neighbour.whitened[j]) * (whitened[j] - neighbour.whitened[j]);
    }
    return sum;
  }

  /**
   * Returns the least value beyond a gap that distance does not explain, or infinity. A cluster at
   * a minimum is far below the other points too, but they are also far from it.
   */
  private double leastPenalty() {
    List<ModelNeighbour> sorted =
        fitted.stream().sorted(Comparator.comparingDouble(near -> near.known.value())).toList();
    int size = sorted.size();
    double[] distances = new double[size];
    double[] nearestFrom = Vectors.filled(size + 1, Double.POSITIVE_INFINITY);
    for (int i = size - 1; i >= 0; i--) {
      ModelNeighbour near = sorted.get(i);
      distances[i] =
          squaredDistance(
              sorted.get(0), near.whitened, near.known.position(), Double.POSITIVE_INFINITY);
      nearestFrom[i] = Math.min(nearestFrom[i + 1], distances[i]);
    }
    double farthestBelow = 0;
    for (int i = 1; i < size; i++) {
      double above = sorted.get(i).known.value();
      double below = sorted.get(i - 1).known.value();
      double range = below - sorted.get(0).known.value();
      double growth = Math.max(1, nearestFrom[i] / farthestBelow);
      boolean plateau = i < size - 1 && above == sorted.get(size - 1).known.value();
      if (plateau
          ? above - below > PLATEAU_GAP * range
          : i >= MIN_BELOW_GAP
              && range > 0
              && above - below > PENALTY_GAP * range * growth * growth) {
        return above;
      }
      farthestBelow = Math.max(farthestBelow, distances[i]);
    }
    return Double.POSITIVE_INFINITY;
  }
}
