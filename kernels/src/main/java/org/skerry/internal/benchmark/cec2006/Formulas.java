package org.skerry.internal.benchmark.cec2006;

import static org.skerry.internal.math.Elementary.cos;
import static org.skerry.internal.math.Elementary.exp;
import static org.skerry.internal.math.Elementary.sin;

import java.util.function.DoubleUnaryOperator;

/** Each method returns the objective, and writes the inequalities and then the equalities to c. */
final class Formulas {
  private Formulas() {}

  static double g01(double[] x, double[] c) {
    c[0] = 2 * (x[0] + x[1]) + x[9] + x[10] - 10;
    c[1] = 2 * (x[0] + x[2]) + x[9] + x[11] - 10;
    c[2] = 2 * (x[1] + x[2]) + x[10] + x[11] - 10;
    c[3] = x[9] - 8 * x[0];
    c[4] = x[10] - 8 * x[1];
    c[5] = x[11] - 8 * x[2];
    c[6] = x[9] - 2 * x[3] - x[4];
    c[7] = x[10] - 2 * x[5] - x[6];
    c[8] = x[11] - 2 * x[7] - x[8];
    return 5 * (x[0] + x[1] + x[2] + x[3])
        - 5 * (square(x[0]) + square(x[1]) + square(x[2]) + square(x[3]))
        - (x[4] + x[5] + x[6] + x[7] + x[8] + x[9] + x[10] + x[11] + x[12]);
  }

  static double g02(double[] x, double[] c) {
    double fourths = 0;
    double squares = 1;
    double weighted = 0;
    for (int i = 0; i < x.length; i++) {
      double cos2 = square(cos(x[i]));
      fourths += cos2 * cos2;
      squares *= cos2;
      weighted += (i + 1) * square(x[i]);
    }
    c[0] = 0.75 - product(x);
    c[1] = sum(x, v -> v) - 150;
    // The report excludes the origin, where the quotient is undefined.
    return weighted == 0 ? 0 : -Math.abs(fourths - 2 * squares) / Math.sqrt(weighted);
  }

  static double g03(double[] x, double[] c) {
    c[0] = sum(x, Formulas::square) - 1;
    return -1e5 * product(x);
  }

  static double g04(double[] x, double[] c) {
    double u =
        85.334407 + 0.0056858 * x[1] * x[4] + 0.0006262 * x[0] * x[3] - 0.0022053 * x[2] * x[4];
    double v =
        80.51249 + 0.0071317 * x[1] * x[4] + 0.0029955 * x[0] * x[1] + 0.0021813 * square(x[2]);
    double w =
        9.300961 + 0.0047026 * x[2] * x[4] + 0.0012547 * x[0] * x[2] + 0.0019085 * x[2] * x[3];
    c[0] = u - 92;
    c[1] = -u;
    c[2] = v - 110;
    c[3] = 90 - v;
    c[4] = w - 25;
    c[5] = 20 - w;
    return 5.3578547 * square(x[2]) + 0.8356891 * x[0] * x[4] + 37.293239 * x[0] - 40792.141;
  }

  static double g05(double[] x, double[] c) {
    c[0] = x[2] - x[3] - 0.55;
    c[1] = x[3] - x[2] - 0.55;
    c[2] = 894.8 - x[0] - 1000 * (sin(x[2] + 0.25) + sin(x[3] + 0.25));
    c[3] = 894.8 - x[1] + 1000 * (sin(x[2] - 0.25) + sin(x[2] - x[3] - 0.25));
    c[4] = 1294.8 + 1000 * (sin(x[3] - 0.25) + sin(x[3] - x[2] - 0.25));
    return 3 * x[0] + 2 * x[1] + (cube(x[0]) + 2 * cube(x[1]) / 3) / 1e6;
  }

  static double g06(double[] x, double[] c) {
    c[0] = 100 - square(x[0] - 5) - square(x[1] - 5);
    c[1] = square(x[0] - 6) + square(x[1] - 5) - 82.81;
    return cube(x[0] - 10) + cube(x[1] - 20);
  }

  static double g07(double[] x, double[] c) {
    c[0] = 4 * x[0] + 5 * x[1] - 3 * x[6] + 9 * x[7] - 105;
    c[1] = 10 * x[0] - 8 * x[1] - 17 * x[6] + 2 * x[7];
    c[2] = 2 * x[1] - 8 * x[0] + 5 * x[8] - 2 * x[9] - 12;
    c[3] = 3 * square(x[0] - 2) + 4 * square(x[1] - 3) + 2 * square(x[2]) - 7 * x[3] - 120;
    c[4] = 5 * square(x[0]) + 8 * x[1] + square(x[2] - 6) - 2 * x[3] - 40;
    c[5] = square(x[0]) + 2 * square(x[1] - 2) - 2 * x[0] * x[1] + 14 * x[4] - 6 * x[5];
    c[6] = square(x[0] - 8) / 2 + 2 * square(x[1] - 4) + 3 * square(x[4]) - x[5] - 30;
    c[7] = 6 * x[1] - 3 * x[0] + 12 * square(x[8] - 8) - 7 * x[9];
    return square(x[0])
        + square(x[1])
        + x[0] * x[1]
        - 14 * x[0]
        - 16 * x[1]
        + square(x[2] - 10)
        + 4 * square(x[3] - 5)
        + square(x[4] - 3)
        + 2 * square(x[5] - 1)
        + 5 * square(x[6])
        + 7 * square(x[7] - 11)
        + 2 * square(x[8] - 10)
        + square(x[9] - 7)
        + 45;
  }

  static double g08(double[] x, double[] c) {
    c[0] = square(x[0]) - x[1] + 1;
    c[1] = 1 - x[0] + square(x[1] - 4);
    double sinc = x[0] == 0 ? 2 * Math.PI : sin(2 * Math.PI * x[0]) / x[0];
    return x[0] + x[1] == 0 ? 0 : -cube(sinc) * sin(2 * Math.PI * x[1]) / (x[0] + x[1]);
  }

  static double g09(double[] x, double[] c) {
    c[0] = 2 * square(x[0]) + 3 * square(square(x[1])) + x[2] + 4 * square(x[3]) + 5 * x[4] - 127;
    c[1] = 7 * x[0] + 3 * x[1] + 10 * square(x[2]) + x[3] - x[4] - 282;
    c[2] = 23 * x[0] + square(x[1]) + 6 * square(x[5]) - 8 * x[6] - 196;
    c[3] =
        4 * square(x[0]) + square(x[1]) - 3 * x[0] * x[1] + 2 * square(x[2]) + 5 * x[5] - 11 * x[6];
    return square(x[0] - 10)
        + 5 * square(x[1] - 12)
        + square(square(x[2]))
        + 3 * square(x[3] - 11)
        + 10 * square(cube(x[4]))
        + 7 * square(x[5])
        + square(square(x[6]))
        - 4 * x[5] * x[6]
        - 10 * x[5]
        - 8 * x[6];
  }

  static double g10(double[] x, double[] c) {
    c[0] = (x[3] + x[5]) / 400 - 1;
    c[1] = (x[4] + x[6] - x[3]) / 400 - 1;
    c[2] = (x[7] - x[4]) / 100 - 1;
    c[3] = x[0] * (100 - x[5]) + 833.33252 * x[3] - 83333.333;
    c[4] = x[1] * (x[3] - x[6]) + 1250 * (x[4] - x[3]);
    c[5] = x[2] * (x[4] - x[7]) + 2500 * (500 - x[4]);
    return x[0] + x[1] + x[2];
  }

  static double g11(double[] x, double[] c) {
    c[0] = x[1] - square(x[0]);
    return square(x[0]) + square(x[1] - 1);
  }

  static double g12(double[] x, double[] c) {
    c[0] = sum(x, v -> square(v - Math.max(1, Math.min(9, Math.rint(v))))) - 0.0625;
    return sum(x, v -> square(v - 5)) / 100 - 1;
  }

  static double g13(double[] x, double[] c) {
    c[0] = sum(x, Formulas::square) - 10;
    c[1] = x[1] * x[2] - 5 * x[3] * x[4];
    c[2] = cube(x[0]) + cube(x[1]) + 1;
    return exp(product(x));
  }

  private static double square(double v) {
    return v * v;
  }

  private static double cube(double v) {
    return v * v * v;
  }

  private static double sum(double[] x, DoubleUnaryOperator term) {
    double sum = 0;
    for (double v : x) {
      sum += term.applyAsDouble(v);
    }
    return sum;
  }

  private static double product(double[] x) {
    double product = 1;
    for (double v : x) {
      product *= v;
    }
    return product;
  }
}
