package org.skerry.internal.simd;

import static jdk.incubator.vector.VectorOperators.GT;
import static org.skerry.internal.math.Polynomials.EXP;
import static org.skerry.internal.math.Polynomials.ROUNDER;
import static org.skerry.internal.math.Polynomials.TURN;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.skerry.internal.benchmark.lsgo.OscillationKernels;
import org.skerry.internal.benchmark.lsgo.ScalarOscillation;

/** The twin of {@link ScalarOscillation}. */
final class VectorOscillation implements OscillationKernels {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = DOUBLES.length();
  private static final ScalarOscillation SCALAR = new ScalarOscillation();

  @Override
  public void oscillate(double[] z, double[] logs, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, z, i);
      DoubleVector h = DoubleVector.fromArray(DOUBLES, logs, i);
      VectorMask<Double> positive = x.compare(GT, 0.0);
      DoubleVector phase = x.broadcast(PHASE);
      DoubleVector fast = h.fma(x.broadcast(FAST_NEGATIVE).blend(FAST_POSITIVE, positive), phase);
      DoubleVector slow = h.fma(x.broadcast(SLOW_NEGATIVE).blend(SLOW_POSITIVE, positive), phase);
      fast = fast.sub(fast.add(ROUNDER).sub(ROUNDER));
      slow = slow.sub(slow.add(ROUNDER).sub(ROUNDER));
      DoubleVector fast2 = fast.mul(fast);
      DoubleVector slow2 = slow.mul(slow);
      DoubleVector fast4 = fast2.mul(fast2);
      DoubleVector slow4 = slow2.mul(slow2);
      DoubleVector fastOdd = x.broadcast(TURN[0]);
      DoubleVector fastEven = x.broadcast(TURN[1]);
      DoubleVector slowOdd = fastOdd;
      DoubleVector slowEven = fastEven;
      for (int c = 2; c < TURN.length; c += 2) {
        fastOdd = fastOdd.fma(fast4, x.broadcast(TURN[c]));
        slowOdd = slowOdd.fma(slow4, x.broadcast(TURN[c]));
        fastEven = fastEven.fma(fast4, x.broadcast(TURN[c + 1]));
        slowEven = slowEven.fma(slow4, x.broadcast(TURN[c + 1]));
      }
      DoubleVector fastSine = fastOdd.fma(fast2, fastEven).fma(fast2, x.broadcast(1.0));
      DoubleVector slowSine = slowOdd.fma(slow2, slowEven).fma(slow2, x.broadcast(1.0));
      DoubleVector wave = fastSine.add(slowSine).mul(AMPLITUDE);
      DoubleVector wave2 = wave.mul(wave);
      DoubleVector odd = x.broadcast(EXP[0]);
      DoubleVector even = x.broadcast(EXP[1]);
      for (int c = 2; c < EXP.length; c += 2) {
        odd = odd.fma(wave2, x.broadcast(EXP[c]));
        even = even.fma(wave2, x.broadcast(EXP[c + 1]));
      }
      x.fma(odd.fma(wave, even).fma(wave2, wave), x).intoArray(z, i);
      h.add(wave).intoArray(logs, i);
    }
    SCALAR.oscillate(z, logs, i, to);
  }
}
