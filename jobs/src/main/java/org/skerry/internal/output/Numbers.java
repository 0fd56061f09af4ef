package org.skerry.internal.output;

/** Numbers as text that reads back to the same bits, in any locale. */
public final class Numbers {
  private static final double LARGEST_PLAIN = 1e15;

  private Numbers() {}

  /** Returns a number in full precision; a whole one has no decimal point. */
  public static String exact(double value) {
    long whole = (long) value;
    boolean plain = Math.abs(value) < LARGEST_PLAIN && Double.compare((double) whole, value) == 0;
    return plain ? Long.toString(whole) : Double.toString(value);
  }
}
