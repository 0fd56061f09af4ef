package org.skerry.internal.cma;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.skerry.internal.model.Box;
import org.skerry.internal.random.Keys;

/**
 * Gives a few candidates any category in one categorical coordinate. A narrow normal step reaches
 * only the neighbours in the list of choices, whose order means nothing.
 *
 * @param coordinates those with more than two categories, which count from zero
 * @param counts the number of categories of each
 */
@SuppressWarnings("ArrayRecordComponent")
record CategoryJumps(int[] coordinates, int[] counts, long key) implements Serializable {
  private static final double SHARE = 0.15;

  static CategoryJumps of(Box box) {
    int[] coordinates =
        IntStream.range(0, box.dimension())
            .filter(j -> box.kind(j) == Box.Kind.CATEGORICAL && box.width(j) > 2)
            .toArray();
    return new CategoryJumps(
        coordinates, Arrays.stream(coordinates).map(j -> (int) box.width(j)).toArray(), 0);
  }

  CategoryJumps withKey(long generationKey) {
    return new CategoryJumps(coordinates, counts, generationKey);
  }

  /** Returns the coordinate in which a candidate jumps, or -1. */
  int coordinate(int candidate) {
    return coordinates.length > 0 && Keys.uniform(key, 3L * candidate) < SHARE
        ? coordinates[choice(candidate)]
        : -1;
  }

  /** Returns where a jumping candidate lands. */
  int category(int candidate) {
    return Keys.below((int) Keys.at(key, 3L * candidate + 2), counts[choice(candidate)]);
  }

  private int choice(int candidate) {
    return Keys.below((int) Keys.at(key, 3L * candidate + 1), coordinates.length);
  }
}
