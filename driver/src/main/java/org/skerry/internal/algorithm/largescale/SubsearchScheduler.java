package org.skerry.internal.algorithm.largescale;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Picks the subsearches of each generation so that each gets its share of the evaluations. The one
 * that must run most often is in every generation. The others join it when they are due, so those
 * with similar shares are evaluated in parallel.
 */
final class SubsearchScheduler implements Persistent {
  /** A generation takes no further subsearch once it is this large. */
  private static final int FULL_GENERATION_SIZE = 4096;

  /** The generations that each subsearch is owed. */
  private double[] credits;

  /** The subsearch to look at first, so that none is always left out of a full generation. */
  private int first;

  SubsearchScheduler(int subsearches) {
    this.credits = new double[subsearches];
  }

  /**
   * Splits {@code total} in proportion to the weights, and adds it to the shares. Infinite weights
   * take it all. Returns false, having added nothing, where all weights are zero.
   */
  static boolean split(double total, double[] weights, double[] shares) {
    double largest = largest(weights);
    if (largest == 0) {
      return false;
    }
    double sum = 0;
    for (double weight : weights) {
      sum += relative(weight, largest);
    }
    for (int k = 0; k < weights.length; k++) {
      shares[k] += total * relative(weights[k], largest) / sum;
    }
    return true;
  }

  static double largest(double[] weights) {
    double largest = 0;
    for (double weight : weights) {
      largest = weight > largest ? weight : largest;
    }
    return largest;
  }

  private static double relative(double weight, double largest) {
    return weight == largest ? 1 : weight / largest;
  }

  /** Returns the subsearches of the next generation: at least one, if any has a share. */
  int[] due(double[] shares, int[] sizes) {
    double busiest = 0;
    for (int k = 0; k < shares.length; k++) {
      busiest = Math.max(busiest, shares[k] / sizes[k]);
    }
    IntStream.Builder due = IntStream.builder();
    int start = first;
    long size = 0;
    for (int i = 0; i < shares.length; i++) {
      int k = (start + i) % shares.length;
      credits[k] = Math.min(2, credits[k] + shares[k] / sizes[k] / busiest);
      if (credits[k] >= 1 && shares[k] > 0 && size < FULL_GENERATION_SIZE) {
        credits[k]--;
        due.add(k);
        size += sizes[k];
        first = size < FULL_GENERATION_SIZE ? first : (k + 1) % shares.length;
      }
    }
    return due.build().sorted().toArray();
  }

  /** Returns the most evaluations that take no more rounds than {@code size} do. */
  static long wholeRounds(long size, int slots) {
    return (size + slots - 1) / slots * slots;
  }

  /**
   * Fills spare slots: first with the subsearches that are not due, by descending share, and then
   * by enlarging those that run. Small generations gain most for each evaluation.
   *
   * @param sizes the candidates of each subsearch, or 0 where it does not run; raised in place
   * @param minSizes the fewest candidates with which each can join, or 0 where it would gain
   *     nothing
   * @param growable whether each can take any number of candidates
   */
  static void fill(int spare, int[] sizes, int[] minSizes, double[] shares, IntPredicate growable) {
    int left = spare;
    for (int k : Ranking.ascending(Arrays.stream(shares).map(share -> -share).toArray())) {
      if (sizes[k] == 0 && minSizes[k] <= left) {
        sizes[k] = minSizes[k];
        left -= minSizes[k];
      }
    }
    double[] weights = new double[sizes.length];
    Arrays.setAll(weights, k -> sizes[k] > 0 && growable.test(k) ? shares[k] : 0);
    double[] extra = new double[sizes.length];
    split(left, weights, extra);
    // Rounding the running sum makes the parts add up to the whole.
    double sum = 0;
    for (int k = 0; k < sizes.length; k++) {
      sizes[k] += (int) (Math.round(sum + extra[k]) - Math.round(sum));
      sum += extra[k];
    }
  }

  @Override
  public void persist(State state) {
    credits = state.of("credits", credits);
    first = state.of("first", first);
  }
}
