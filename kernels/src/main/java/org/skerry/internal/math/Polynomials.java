package org.skerry.internal.math;

/**
 * The constants that the scalar and the vector elementary functions share.
 *
 * <p>Each polynomial interpolates its function at the Chebyshev nodes of its range. It has an even
 * number of coefficients, the highest power's first, and is evaluated as two interleaved Horner
 * chains, which halves the latency. The arrays are never written.
 */
@SuppressWarnings("MutablePublicArray")
public final class Polynomials {
  /** Adding this rounds a number below 2^51 to a whole one, which stands in the sum's low bits. */
  public static final double ROUNDER = 0x1.8p52;

  public static final int FRACTION_BITS = 52;
  public static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;

  /** Up to here, exp is a normal number for either sign. */
  public static final double EXP_LIMIT = 708;

  public static final double LOG2_E = 1.4426950408889634;

  /** The first 40 bits of ln 2, so that its product with an exponent is exact. */
  public static final double LN2_HIGH = 0x1.62e42fefa2p-1;

  public static final double LN2_LOW = 7.371002565167799e-13;

  /** (e^r - 1 - r) / r² in r, for |r| ≤ ln 2 / 2. */
  public static final double[] EXP = {
    2.510038319586702e-08,
    2.7620085455018414e-07,
    2.7557268464831627e-06,
    2.4801521302241082e-05,
    0.00019841269863050506,
    0.001388888891720967,
    0.008333333333330063,
    0.041666666666624136,
    0.16666666666666669,
    0.5000000000000001
  };

  /** The bits of √½, where the range of the logarithm's mantissa starts. */
  public static final long MANTISSA_START = 0x3FE6A09E667F3BCDL;

  /** Added to a number's bits, this carries into the exponent where the mantissa reaches √2. */
  public static final long MANTISSA_CARRY = 0x3FF0000000000000L - MANTISSA_START;

  /** Added to a biased exponent, this gives the bits of {@link #ROUNDER} plus the exponent. */
  public static final long EXPONENT_TO_ROUNDER =
      Double.doubleToRawLongBits(ROUNDER) - Double.MAX_EXPONENT;

  /** (2 atanh s - 2s) / s³ in s², for |s| ≤ 3 - 2√2. */
  public static final double[] LOG = {
    0.1308675766695207,
    0.13268760562036724,
    0.15386240172447838,
    0.18181795631498243,
    0.22222222391794727,
    0.28571428570803253,
    0.4000000000000088,
    0.6666666666666666
  };

  /** Up to here, three parts of π/2 reduce an angle to full precision. */
  public static final double ANGLE_LIMIT = 0x1p30;

  public static final double HALF_PI_HIGH = Math.PI / 2;
  public static final double HALF_PI_MIDDLE = 6.123233995736766e-17;
  public static final double HALF_PI_LOW = -1.4973849048591698e-33;

  /** (sin r - r) / r³ in r², for |r| ≤ π/4. */
  public static final double[] SIN = {
    1.5918115263265974e-10,
    -2.505113165023518e-08,
    2.7557316101617874e-06,
    -0.00019841269836756774,
    0.008333333333330948,
    -0.16666666666666666
  };

  /** (cos r - 1 + r²/2) / r⁴ in r², for |r| ≤ π/4. As long as {@link #SIN}. */
  public static final double[] COS = {
    -1.1382623647474604e-11,
    2.087614614655861e-09,
    -2.7557317271145144e-07,
    2.480158729876456e-05,
    -0.0013888888888887398,
    0.041666666666666664
  };

  /** Below this, {@link #ROUNDER} splits off the whole turns. */
  public static final double TURN_LIMIT = 0x1p51;

  /** (cos 2πr - 1) / r² in r², for |r| ≤ 1/2. */
  public static final double[] TURN = {
    0.0033961802287936094,
    -0.0361824882545648,
    0.2819475362795055,
    -1.7143803765834034,
    7.903535238065422,
    -26.426256707643574,
    60.24464136896793,
    -85.45681720663697,
    64.93939402266786,
    -19.739208802178716
  };

  private Polynomials() {}

  /** Evaluates a polynomial in the order that the vector code follows. */
  public static double evaluate(double[] coefficients, double x) {
    double square = x * x;
    double odd = coefficients[0];
    double even = coefficients[1];
    for (int k = 2; k < coefficients.length; k += 2) {
      odd = Math.fma(odd, square, coefficients[k]);
      even = Math.fma(even, square, coefficients[k + 1]);
    }
    return Math.fma(odd, x, even);
  }
}
