package org.skerry.internal.model;

import java.util.Arrays;

/**
 * Sorts indexes by their numbers, with ties by index and NaN last. A merge sort spends most of its
 * time on branches that the processor cannot predict, and these two methods have few. Both are from
 * Knuth, "The Art of Computer Programming", volume 3, section 5.2.
 */
final class IndexSort {
  /** Up to so many numbers, it is fastest to compare every pair. */
  private static final int COUNTING_SIZE = 32;

  /** A bucket of up to so many numbers is left to the insertion sort. */
  private static final int INSERTION_SORT_SIZE = 12;

  /** Keeps the buckets' counts within the first-level cache. */
  private static final int MAX_DIGIT_BITS = 13;

  private IndexSort() {}

  /** Returns the indexes of the first {@code size} numbers, from the lowest to the highest. */
  static int[] order(double[] numbers, int size) {
    long[] keys = new long[size];
    for (int i = 0; i < size; i++) {
      keys[i] = key(numbers[i]);
    }
    return size <= COUNTING_SIZE ? byCounting(keys) : byRadix(keys);
  }

  /** Returns a key that is ordered as the number is. Adding 0 makes the two zeros one. */
  private static long key(double number) {
    long bits = Double.doubleToLongBits(number + 0.0);
    return bits ^ (bits >> 63 >>> 1);
  }

  /** Comparison counting: a key's rank is the number of keys that precede it. */
  private static int[] byCounting(long[] keys) {
    int[] ranks = new int[keys.length];
    for (int i = 1; i < keys.length; i++) {
      long key = keys[i];
      int rank = i;
      for (int j = 0; j < i; j++) {
        int precedes = key < keys[j] ? 1 : 0;
        ranks[j] += precedes;
        rank -= precedes;
      }
      ranks[i] = rank;
    }
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[ranks[i]] = i;
    }
    return order;
  }

  /** A radix sort on the leading bits, which leaves little to do for an insertion sort. */
  private static int[] byRadix(long[] keys) {
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[i] = i;
    }
    distribute(keys, order, 0, keys.length);
    for (int i = 1; i < keys.length; i++) {
      int index = order[i];
      long key = keys[index];
      int j = i;
      for (; j > 0 && key < keys[order[j - 1]]; j--) {
        order[j] = order[j - 1];
      }
      order[j] = index;
    }
    return order;
  }

  /** Orders a range by the leading bits in which its keys differ, and so each crowded bucket. */
  private static void distribute(long[] keys, int[] order, int from, int to) {
    int[] indexes = Arrays.copyOfRange(order, from, to);
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int index : indexes) {
      min = Math.min(min, keys[index]);
      max = Math.max(max, keys[index]);
    }
    if (min == max) {
      return;
    }
    // Differences of keys are unsigned.
    int digitBits = Math.min(MAX_DIGIT_BITS, bitLength(indexes.length) + 1);
    int shift = Math.max(0, bitLength(max - min) - digitBits);
    int[] next = new int[(int) ((max - min) >>> shift) + 1];
    for (int index : indexes) {
      next[(int) ((keys[index] - min) >>> shift)]++;
    }
    int largest = 0;
    for (int bucket = 0, start = from; bucket < next.length; bucket++) {
      int count = next[bucket];
      next[bucket] = start;
      start += count;
      largest = Math.max(largest, count);
    }
    for (int index : indexes) {
      order[next[(int) ((keys[index] - min) >>> shift)]++] = index;
    }
    if (largest <= INSERTION_SORT_SIZE) {
      return;
    }
    for (int bucket = 0, start = from; start < to; start = next[bucket++]) {
      if (next[bucket] - start > INSERTION_SORT_SIZE) {
        distribute(keys, order, start, next[bucket]);
      }
    }
  }

  private static int bitLength(long unsigned) {
    return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
  }
}
