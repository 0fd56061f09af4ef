package org.skerry.internal.benchmark.lsgo;

import org.skerry.internal.math.Polynomials;

/** The passes of the suite's oscillation, one element at a time. */
public final class ScalarOscillation implements OscillationKernels {
  @Override
  public void turns(
      double[] z,
      double[] logs,
      double ifPositive,
      double ifNegative,
      double[] turns,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      turns[i] = Math.fma(logs[i], z[i] > 0 ? ifPositive : ifNegative, PHASE);
    }
  }

  @Override
  public void swell(double[] z, double[] logs, double[] fast, double[] slow, int from, int to) {
    for (int i = from; i < to; i++) {
      double wave = (fast[i] + slow[i]) * AMPLITUDE;
      double gain = Math.fma(Polynomials.evaluate(Polynomials.EXP, wave), wave * wave, wave);
      z[i] = Math.fma(z[i], gain, z[i]);
      logs[i] += wave;
    }
  }
}
