package org.skerry.internal.algorithm.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.math.Elementary;
import org.skerry.internal.model.Box;
import org.skerry.internal.random.RandomStream;

/** Draws the points that episodes start from. */
record StartPointSampler(Box box, RandomStream random) {
  private static final double LN_10 = 2.302585092994046;

  /** The most decades by which a coordinate's magnitude may lie below its bound. */
  private static final double MAX_DECADES = 10;

  private static final double HOP_DECADES = 2;

  /** With this scale four of five integer steps are of one. */
  private static final double MIN_CAUCHY_SCALE = 0.3;

  double[] uniform() {
    return Vectors.pointAt(box, j -> random.uniform());
  }

  /**
   * Returns a point whose coordinates' magnitudes are spread evenly over some decades. A user who
   * does not know a variable's magnitude gives bounds far too wide, and a uniform point then never
   * comes near it.
   */
  double[] logUniform() {
    double decades = MAX_DECADES * random.uniform();
    double[] point = uniform();
    for (int j = 0; j < point.length; j++) {
      if (box.type(j) != Box.CoordinateType.CATEGORICAL) {
        double nearestZero = box.clip(j, 0);
        point[j] = box.clip(j, nearestZero + (point[j] - nearestZero) * logUniformFactor(decades));
      }
    }
    return point;
  }

  /** Returns a point near another: some coordinates moved far, or all moved a little. */
  double[] perturb(double[] from, BasinHopping.HopMove move, double adaptedSigma) {
    double[] point = from.clone();
    int[] order = random.permutation(point.length);
    switch (move) {
      case ADAPTED, NORMAL -> {
        double sigma =
            move == BasinHopping.HopMove.ADAPTED ? adaptedSigma : logUniformFactor(HOP_DECADES) / 4;
        Arrays.setAll(point, j -> box.clip(j, from[j] + sigma * box.width(j) * random.normal()));
      }
      case RELATIVE -> {
        double sigma = logUniformFactor(1);
        Arrays.setAll(point, j -> box.clip(j, from[j] * (1 + sigma * random.normal())));
      }
      case REDRAWN ->
          Arrays.stream(order)
              .limit(geometricCount())
              .forEach(j -> point[j] = box.at(j, random.uniform()));
      case RESCALED -> {
        double[] donor = logUniform();
        Arrays.stream(order)
            .limit(1 + random.below(point.length / 2 + 1))
            .forEach(j -> point[j] = donor[j]);
      }
      case DISCRETE ->
          Arrays.stream(order)
              .filter(box::isDiscrete)
              .limit(geometricCount())
              .forEach(j -> point[j] = otherDiscreteValue(j, from[j]));
    }
    return point;
  }

  /** Returns another value of a discrete coordinate: any category, or mostly a near integer. */
  private double otherDiscreteValue(int j, double position) {
    double scale = Math.max(MIN_CAUCHY_SCALE, box.width(j) * logUniformFactor(3) / 10);
    return changed(j, position, random.bits(), Math.floor(1 + scale * Math.abs(random.cauchy())));
  }

  /** Returns 1 half of the time, 2 a quarter of the time, and so on. */
  private int geometricCount() {
    return 1 + Long.numberOfTrailingZeros(random.bits());
  }

  /** Returns a factor whose logarithm is uniform, from 1 down by this many decades. */
  double logUniformFactor(double decades) {
    return Elementary.exp(-LN_10 * decades * random.uniform());
  }

  /** Counts the points that differ in one discrete coordinate: by one, or in its category. */
  long neighbourCount() {
    return IntStream.range(0, box.dimension()).mapToLong(this::neighboursAlong).sum();
  }

  /** Returns a neighbour. Any {@link #neighbourCount} consecutive numbers give all of them. */
  double[] neighbour(double[] point, long number) {
    long index = number % neighbourCount();
    int j = 0;
    for (; index >= neighboursAlong(j); j++) {
      index -= neighboursAlong(j);
    }
    double[] neighbour = point.clone();
    neighbour[j] = changed(j, point[j], index, 1);
    return neighbour;
  }

  /**
   * Returns another value of a discrete coordinate: a category that {@code choice} picks, or the
   * integer this far away on the side that it picks, or on the other where a bound is in the way.
   */
  private double changed(int j, double position, long choice, double distance) {
    double current = box.snap(j, position);
    if (box.type(j) == Box.CoordinateType.CATEGORICAL) {
      double other = current + 1 + (double) Math.floorMod(choice, neighboursAlong(j));
      return other > box.upper()[j] ? other - box.width(j) : other;
    }
    double step = choice % 2 == 0 ? distance : -distance;
    double moved = box.snap(j, current + step);
    return moved != current ? moved : box.snap(j, current - step);
  }

  private long neighboursAlong(int j) {
    return switch (box.type(j)) {
      case CONTINUOUS -> 0;
      case INTEGER -> box.width(j) > 2 ? 2 : 1;
      case CATEGORICAL -> (long) box.width(j) - 1;
    };
  }
}
