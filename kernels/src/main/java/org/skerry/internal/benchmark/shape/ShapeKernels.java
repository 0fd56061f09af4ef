package org.skerry.internal.benchmark.shape;

/**
 * The inner loops of {@link Shapes} and {@link Rotation}.
 *
 * <p>A sum sets {@code lanes[k]} to the sum of the terms {@code from + k}, {@code from + k + LANES}
 * and so on. It may stop short of {@code to}, at its last whole vector, and returns where it did.
 */
public interface ShapeKernels {
  /** The virtual lanes of a sum, whatever the machine's vectors hold. */
  int LANES = 8;

  int sum(double[] z, int from, int to, double[] lanes);

  /** In each whole block of twice the lanes, adds two terms of a lane to each other first. */
  int sphere(double[] z, int from, int to, double[] lanes);

  int rastrigin(double[] z, int from, int to, double[] lanes);

  /** Reads {@code z[to]} too, as the last term's neighbour. */
  int rosenbrock(double[] z, int from, int to, double[] lanes);

  /** Returns how many rows of a matrix are best multiplied together. No bits depend on it. */
  int panelRows();

  /** Sets {@code rows} to a panel, stored column by column, times the vector at {@code from}. */
  void multiply(double[] panel, double[] vector, int from, double[] rows);

  /** Returns where the last whole block ends. Its size is a power of two. */
  static int endOfBlocks(int from, int to, int block) {
    return from + ((to - from) & -block);
  }
}
