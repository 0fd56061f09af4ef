package org.skerry.internal.simd;

import static org.skerry.internal.math.Polynomials.ROUNDER;
import static org.skerry.internal.math.Polynomials.TURN;
import static org.skerry.internal.math.Polynomials.TURN_LIMIT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.skerry.internal.benchmark.shape.ScalarShapes;
import org.skerry.internal.benchmark.shape.ShapeKernels;

/** The twin of {@link ScalarShapes}. Narrow vectors take the virtual lanes in several passes. */
final class VectorShapes implements ShapeKernels {
  private static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = DOUBLES.length();
  private static final ScalarShapes SCALAR = new ScalarShapes();

  @Override
  public void sum(double[] z, int from, int to, double[] lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + lane; i < to; i += LANES) {
        sum = sum.add(DoubleVector.fromArray(DOUBLES, z, i));
      }
      sum.intoArray(lanes, lane);
    }
  }

  @Override
  public void dot(double[] a, double[] b, int from, int to, double[] lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + lane; i < to; i += 2 * LANES) {
        DoubleVector second =
            DoubleVector.fromArray(DOUBLES, a, i + LANES)
                .mul(DoubleVector.fromArray(DOUBLES, b, i + LANES));
        sum =
            sum.add(
                DoubleVector.fromArray(DOUBLES, a, i)
                    .fma(DoubleVector.fromArray(DOUBLES, b, i), second));
      }
      sum.intoArray(lanes, lane);
    }
  }

  @Override
  public void rastrigin(double[] z, int from, int to, double[] lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + lane; i < to; i += LANES) {
        DoubleVector x = DoubleVector.fromArray(DOUBLES, z, i);
        DoubleVector r = x.sub(x.add(ROUNDER).sub(ROUNDER));
        DoubleVector r2 = r.mul(r);
        DoubleVector r4 = r2.mul(r2);
        DoubleVector odd = x.broadcast(TURN[0]);
        DoubleVector even = x.broadcast(TURN[1]);
        for (int c = 2; c < TURN.length; c += 2) {
          odd = odd.fma(r4, x.broadcast(TURN[c]));
          even = even.fma(r4, x.broadcast(TURN[c + 1]));
        }
        DoubleVector cos = odd.fma(r2, even).fma(r2, x.broadcast(1.0));
        sum = sum.add(x.mul(x).sub(cos.mul(10)).add(10));
      }
      sum.intoArray(lanes, lane);
    }
    // An element too large for the rounding above shows in the sum, so the loop needs no test.
    if (!(Math.abs(lanes[0] + lanes[1] + lanes[2] + lanes[3]) < TURN_LIMIT * TURN_LIMIT / 2)) {
      SCALAR.rastrigin(z, from, to, lanes);
    }
  }

  @Override
  public void rosenbrock(double[] z, int from, int to, double[] lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + lane; i < to; i += LANES) {
        DoubleVector x = DoubleVector.fromArray(DOUBLES, z, i);
        DoubleVector valley = x.fma(x, DoubleVector.fromArray(DOUBLES, z, i + 1).neg());
        DoubleVector offset = x.sub(1);
        sum = sum.add(valley.mul(100).fma(valley, offset.mul(offset)));
      }
      sum.intoArray(lanes, lane);
    }
  }

  @Override
  public void multiply(double[] panel, double[] vector, int from, double[] rows) {
    int columns = panel.length / PANEL_ROWS;
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum0 = DoubleVector.zero(DOUBLES);
      DoubleVector sum1 = sum0;
      DoubleVector sum2 = sum0;
      DoubleVector sum3 = sum0;
      DoubleVector sum4 = sum0;
      DoubleVector sum5 = sum0;
      DoubleVector sum6 = sum0;
      for (int column = 0; column < columns; column++) {
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, vector[from + column]);
        int at = column * PANEL_ROWS + lane;
        sum0 = DoubleVector.fromArray(DOUBLES, panel, at).fma(factor, sum0);
        sum1 = DoubleVector.fromArray(DOUBLES, panel, at + LANES).fma(factor, sum1);
        sum2 = DoubleVector.fromArray(DOUBLES, panel, at + 2 * LANES).fma(factor, sum2);
        sum3 = DoubleVector.fromArray(DOUBLES, panel, at + 3 * LANES).fma(factor, sum3);
        sum4 = DoubleVector.fromArray(DOUBLES, panel, at + 4 * LANES).fma(factor, sum4);
        sum5 = DoubleVector.fromArray(DOUBLES, panel, at + 5 * LANES).fma(factor, sum5);
        sum6 = DoubleVector.fromArray(DOUBLES, panel, at + 6 * LANES).fma(factor, sum6);
      }
      sum0.intoArray(rows, lane);
      sum1.intoArray(rows, lane + LANES);
      sum2.intoArray(rows, lane + 2 * LANES);
      sum3.intoArray(rows, lane + 3 * LANES);
      sum4.intoArray(rows, lane + 4 * LANES);
      sum5.intoArray(rows, lane + 5 * LANES);
      sum6.intoArray(rows, lane + 6 * LANES);
    }
  }
}
