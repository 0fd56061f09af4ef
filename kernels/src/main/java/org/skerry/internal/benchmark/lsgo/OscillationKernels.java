package org.skerry.internal.benchmark.lsgo;

/**
 * The suite's T_osz, written as z exp(0.049 (sin c₁h + sin c₂h)) with h = ln |z|, so that the
 * exponential needs no range reduction. The c are in turns here, and depend on the sign of z.
 */
public interface OscillationKernels {
  double AMPLITUDE = 0.049;
  double FAST_POSITIVE = 10 / (2 * Math.PI);
  double SLOW_POSITIVE = 7.9 / (2 * Math.PI);
  double FAST_NEGATIVE = 5.5 / (2 * Math.PI);
  double SLOW_NEGATIVE = 3.1 / (2 * Math.PI);

  /** Turns a cosine into a sine. */
  double PHASE = -0.25;

  /** Transforms z in [from, to). {@code logs} holds ln |z| before, and again after. */
  void oscillate(double[] z, double[] logs, int from, int to);
}
