package org.skerry.internal.model;

import java.util.Arrays;

/**
 * The one ordering of scores: feasible before infeasible, failed last (Deb 2000). Violations up to
 * epsilon count as none (Takahama and Sakai 2006). A failed score has the value NaN.
 */
public record Ranking(double epsilon) {
  public static final Ranking STRICT = new Ranking(0);

  private static final int INSERTION_SORT_SIZE = 12;

  /** Returns the indexes of plain numbers from the lowest to the highest, ties by index. */
  public static int[] ascending(double[] numbers) {
    return IndexSort.order(numbers, numbers.length);
  }

  /** Returns whether score a is strictly better than score b. */
  public boolean better(double valueA, double violationA, double valueB, double violationB) {
    if (violationA == violationB || (violationA <= epsilon && violationB <= epsilon)) {
      return valueA < valueB || (Double.isNaN(valueB) && !Double.isNaN(valueA));
    }
    return !Double.isNaN(valueA) && (violationA < violationB || Double.isNaN(valueB));
  }

  /** Returns the index of the best of the first {@code size} scores; the lowest on a tie. */
  public int best(double[] values, double[] violations, int size) {
    int best = 0;
    for (int i = 1; i < size; i++) {
      if (better(values[i], violations[i], values[best], violations[best])) {
        best = i;
      }
    }
    return best;
  }

  /** Returns the indexes of the first {@code size} scores, best first, ties by index. */
  public int[] order(double[] values, double[] violations, int size) {
    if (valuesDecide(values, violations, size)) {
      return IndexSort.order(values, size);
    }
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[i] = i;
    }
    mergeSort(order.clone(), order, 0, size, values, violations);
    return order;
  }

  /** Returns whether every score is feasible or failed, so that no violation matters. */
  private boolean valuesDecide(double[] values, double[] violations, int size) {
    for (int i = 0; i < size; i++) {
      if (!(violations[i] <= epsilon || Double.isNaN(values[i]))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the first {@code count} indexes of {@link #order}, sooner where they are few. */
  public int[] top(double[] values, double[] violations, int size, int count) {
    if (count > 2 * INSERTION_SORT_SIZE) {
      return Arrays.copyOf(order(values, violations, size), count);
    }
    int[] top = new int[count];
    for (int i = 0; i < size; i++) {
      if (i < count || precedes(i, top[count - 1], values, violations)) {
        insert(i, top, 0, Math.min(i, count - 1), values, violations);
      }
    }
    return top;
  }

  /** Puts an index among the ordered ones in [from, gap), which move up to fill the gap. */
  private void insert(
      int index, int[] order, int from, int gap, double[] values, double[] violations) {
    int j = gap;
    for (; j > from && precedes(index, order[j - 1], values, violations); j--) {
      order[j] = order[j - 1];
    }
    order[j] = index;
  }

  /** The JDK cannot sort ints by a comparator, and boxing costs more than a cheap generation. */
  private void mergeSort(
      int[] source, int[] target, int from, int to, double[] values, double[] violations) {
    if (to - from <= INSERTION_SORT_SIZE) {
      for (int i = from + 1; i < to; i++) {
        insert(target[i], target, from, i, values, violations);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(target, source, from, middle, values, violations);
    mergeSort(target, source, middle, to, values, violations);
    for (int i = from, left = from, right = middle; i < to; i++) {
      boolean takeRight =
          left == middle
              || (right < to && precedes(source[right], source[left], values, violations));
      target[i] = takeRight ? source[right++] : source[left++];
    }
  }

  private boolean precedes(int a, int b, double[] values, double[] violations) {
    return better(values[a], violations[a], values[b], violations[b]);
  }
}
