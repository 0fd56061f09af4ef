package org.skerry.internal.benchmark.shape;

/**
 * The inner loops of {@link Shapes} and {@link Rotation}. A sum covers [from, to) in whole blocks
 * of {@link #LANES}, and leaves one partial sum for each place in the block in {@code lanes}.
 */
public interface ShapeKernels {
  /** The virtual lanes of a sum, whatever the machine's vectors hold. */
  int LANES = 4;

  /** The rows of a matrix that are multiplied together: enough sums to hide an FMA's latency. */
  int PANEL_ROWS = 7 * LANES;

  void sum(double[] z, int from, int to, double[] lanes);

  /** Takes two blocks in each step, so the range must hold an even number of them. */
  void dot(double[] a, double[] b, int from, int to, double[] lanes);

  void rastrigin(double[] z, int from, int to, double[] lanes);

  /** Reads {@code z[to]} too, as the last term's neighbour. */
  void rosenbrock(double[] z, int from, int to, double[] lanes);

  /** Sets {@code rows} to a panel, stored column by column, times the vector at {@code from}. */
  void multiply(double[] panel, double[] vector, int from, double[] rows);
}
