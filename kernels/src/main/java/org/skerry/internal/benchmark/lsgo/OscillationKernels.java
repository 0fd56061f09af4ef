package org.skerry.internal.benchmark.lsgo;

/** The passes of {@link Distortion} that the JIT compiler does not vectorize by itself. */
public interface OscillationKernels {
  double AMPLITUDE = 0.049;

  /** The turns that make a cosine a sine. */
  double PHASE = -0.25;

  /** Sets {@code turns} to the logarithm times the rate for the sign of z, plus the phase. */
  void turns(
      double[] z,
      double[] logs,
      double ifPositive,
      double ifNegative,
      double[] turns,
      int from,
      int to);

  /**
   * Multiplies z by exp(AMPLITUDE (fast + slow)), whose argument is too small to need a range
   * reduction, and adds that argument to {@code logs}.
   */
  void swell(double[] z, double[] logs, double[] fast, double[] slow, int from, int to);
}
