package org.skerry.internal.output;

import java.util.Locale;

/** Formats numbers as text, in the same way in every locale. */
public final class Numbers {
  private static final double LARGEST_PLAIN = 1e15;

  private Numbers() {}

  /** Returns text that reads back to the same bits. A whole number has no decimal point. */
  public static String exact(double value) {
    long whole = (long) value;
    boolean plain = Math.abs(value) < LARGEST_PLAIN && Double.compare((double) whole, value) == 0;
    return plain ? Long.toString(whole) : Double.toString(value);
  }

  /** Returns a rounded time with its unit, such as 42 s, 7 min or 3.5 h. */
  public static String duration(double seconds) {
    if (seconds < 120) {
      return format(seconds < 10 ? "%.1f s" : "%.0f s", seconds);
    }
    return seconds < 7200 ? format("%.0f min", seconds / 60) : format("%.1f h", seconds / 3600);
  }

  /** As {@link String#format}, whatever the default locale. */
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public static String grouped(long count) {
    return format("%,d", count);
  }

  /** Shows a share from 0 to 1 in whole percent. */
  public static String percent(double share) {
    return format("%.0f%%", 100 * share);
  }
}
