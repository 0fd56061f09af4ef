package org.skerry.internal.model;

/**
 * The one ordering of scores: feasible before infeasible, failed last (Deb 2000). Violations up to
 * epsilon count as none (Takahama and Sakai 2006). A failed score has the value NaN.
 */
public record Ranking(double epsilon) {
  public static final Ranking STRICT = new Ranking(0);

  private static final int INSERTION_SORT_SIZE = 12;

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
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[i] = i;
    }
    mergeSort(order.clone(), order, 0, size, values, violations);
    return order;
  }

  /**
   * The JDK sorts no int array by a comparator, and boxing would cost more than a cheap generation.
   */
  private void mergeSort(
      int[] source, int[] target, int from, int to, double[] values, double[] violations) {
    if (to - from <= INSERTION_SORT_SIZE) {
      for (int i = from + 1; i < to; i++) {
        int moved = target[i];
        int j = i;
        for (; j > from && precedes(moved, target[j - 1], values, violations); j--) {
          target[j] = target[j - 1];
        }
        target[j] = moved;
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
