package org.skerry.internal.benchmark.lsgo;

import org.skerry.internal.math.Elementary;
import org.skerry.internal.math.Polynomials;

/** The suite's oscillation, one element at a time. */
public final class ScalarOscillation implements OscillationKernels {
  @Override
  public void oscillate(double[] z, double[] logs, int from, int to) {
    for (int i = from; i < to; i++) {
      double fast = Math.fma(logs[i], z[i] > 0 ? FAST_POSITIVE : FAST_NEGATIVE, PHASE);
      double slow = Math.fma(logs[i], z[i] > 0 ? SLOW_POSITIVE : SLOW_NEGATIVE, PHASE);
      double wave = (Elementary.cos2pi(fast) + Elementary.cos2pi(slow)) * AMPLITUDE;
      double gain = Math.fma(Polynomials.evaluate(Polynomials.EXP, wave), wave * wave, wave);
      z[i] = Math.fma(z[i], gain, z[i]);
      logs[i] += wave;
    }
  }
}
