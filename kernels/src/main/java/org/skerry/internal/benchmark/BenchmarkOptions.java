package org.skerry.internal.benchmark;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The keys that may stand beside {@code benchmark}. A suite refuses those that it cannot honour.
 *
 * @param instance from 1: BBOB's instance, or the seed of a classic function's shift and rotation
 * @param shift whether a classic function's optimum is moved off its usual place
 * @param rotation the size of the blocks in which a classic function is rotated; 0 for none
 */
public record BenchmarkOptions(
    OptionalInt dimension, int instance, boolean shift, int rotation, @Nullable Tables data) {
  /** The official data files of a suite. */
  @FunctionalInterface
  public interface Tables {
    /** Returns the numbers of the file of this name, line by line. */
    double[][] read(String fileName);
  }

  public static BenchmarkOptions of(int dimension, int instance) {
    return new BenchmarkOptions(OptionalInt.of(dimension), instance, false, 0, null);
  }
}
