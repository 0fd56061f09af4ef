package org.skerry.internal.algorithm.auto;

import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Allocates evaluations to methods, as deficit round robin does (Shreedhar and Varghese 1996).
 * Every evaluation entitles each method to its share of it, and the method that is furthest behind
 * goes next. The shares follow the {@link MethodWeights}.
 */
final class BudgetAllocator implements Persistent {
  private static final EpisodeType[] TYPES = EpisodeType.values();

  private static final double CONFLICTING_SHARES = 0.9;

  private final MethodWeights weights;
  private final double[] shares = new double[TYPES.length];
  private long[] spent = new long[TYPES.length];
  private double[] entitled = new double[TYPES.length];
  private long total;

  /** The evaluations that the entitlements cover. */
  private long settled;

  BudgetAllocator(MethodWeights weights) {
    this.weights = weights;
  }

  void charge(EpisodeType type, int evaluations) {
    spent[type.index()] += evaluations;
    total += evaluations;
  }

  /**
   * Renews the shares, and entitles each method to its share of the evaluations since last time.
   */
  void settle() {
    double[] minShares = new double[TYPES.length];
    double weightSum = 0;
    double minShareSum = 0;
    for (int i = 0; i < TYPES.length; i++) {
      minShares[i] = minShare(TYPES[i]);
      shares[i] = weights.weight(TYPES[i], minShares[i] > 0);
      weightSum += shares[i];
      minShareSum += minShares[i];
    }
    // Where the least shares conflict, some is still left for the method that gains fastest.
    double scale = minShareSum > 1 ? CONFLICTING_SHARES / minShareSum : 1;
    for (int i = 0; i < TYPES.length; i++) {
      double byWeight = weightSum == 0 ? 0 : shares[i] / weightSum;
      shares[i] = scale * minShares[i] + (1 - scale * minShareSum) * byWeight;
      entitled[i] += shares[i] * (double) (total - settled);
    }
    settled = total;
  }

  private double minShare(EpisodeType type) {
    return weights.minShare(type, spent[type.index()], total);
  }

  /**
   * Settles a turn of a large-scale method. Unless that has a least share, its account then starts
   * afresh, so that a new leader never waits for the debt of its trial.
   */
  void endLargeScaleTurn(EpisodeType type, double gainRate) {
    settle();
    boolean guaranteed = minShare(type) > 0;
    weights.recordLargeScaleTurn(type, gainRate, guaranteed);
    if (!guaranteed) {
      entitled[type.index()] = (double) spent[type.index()];
    }
  }

  /** Returns the share as of the last {@link #settle}. */
  double share(EpisodeType type) {
    return shares[type.index()];
  }

  /**
   * Returns after how many evaluations a method with a share will be entitled to this many more.
   */
  double due(EpisodeType type, double evaluations) {
    return (evaluations - owed(type)) / share(type);
  }

  /** Settles, and returns how many of the next {@code size} evaluations a method is entitled to. */
  int dueEvaluations(EpisodeType type, int size) {
    settle();
    double share = share(type);
    if (share == 0 || share == 1) {
      return share == 0 ? 0 : size;
    }
    return (int) Math.max(0, Math.min(size, Math.round(owed(type) + share * size)));
  }

  private double owed(EpisodeType type) {
    return entitled[type.index()] - (double) spent[type.index()];
  }

  @Override
  public void persist(State state) {
    spent = state.of("spent", spent);
    entitled = state.of("entitled", entitled);
    total = state.of("total", total);
    settled = state.of("settled", settled);
  }
}
