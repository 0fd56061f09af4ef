package org.skerry.internal.model;

import java.util.HashMap;
import java.util.Map;

/**
 * One thread's work arrays, so that building a candidate allocates nothing. Their content is
 * arbitrary.
 */
public final class Scratch {
  private static final int SLOTS = 8;

  private final double[][] doubles = new double[SLOTS][0];
  private final int[][] ints = new int[SLOTS][0];
  private final Map<Integer, Scratch> nested = new HashMap<>();

  /** Returns array number {@code slot}, below 8, of exactly this length. */
  public double[] doubles(int slot, int length) {
    if (doubles[slot].length != length) {
      doubles[slot] = new double[length];
    }
    return doubles[slot];
  }

  /** Returns array number {@code slot}, below 8, of exactly this length. */
  public int[] ints(int slot, int length) {
    if (ints[slot].length != length) {
      ints[slot] = new int[length];
    }
    return ints[slot];
  }

  /** Returns separate arrays, for a generation that is built inside another, in this dimension. */
  public Scratch nested(int dimension) {
    return nested.computeIfAbsent(dimension, unused -> new Scratch());
  }
}
