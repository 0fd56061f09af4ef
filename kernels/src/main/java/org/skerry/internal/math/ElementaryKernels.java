package org.skerry.internal.math;

/** The array forms of {@link Elementary}. */
public interface ElementaryKernels {
  void exp(double[] in, double[] out, int from, int to);

  void log(double[] in, double[] out, int from, int to);

  void sin(double[] in, double[] out, int from, int to);

  void cos(double[] in, double[] out, int from, int to);

  void cos2pi(double[] in, double[] out, int from, int to);
}
