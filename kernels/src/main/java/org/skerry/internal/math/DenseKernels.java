package org.skerry.internal.math;

/** The inner loops of {@link Dense}. */
public interface DenseKernels {
  /** The virtual lanes of a dot product, whatever the machine's vectors hold. */
  int DOT_LANES = 16;

  /** Returns the dot product of the first {@code length} elements, a multiple of the lanes. */
  double dot(double[] a, double[] b, int length);

  /** See {@link Dense#combine}. */
  void combine(
      double keep, double[] out, int from, int to, double[] weights, double[][] rows, int count);
}
