package org.skerry.internal.output;

import java.util.Locale;

/** Times for people to read. */
public final class Durations {
  private Durations() {}

  /** Returns a time as people say it: 42 s, 7 min, 3.5 h. */
  public static String of(double seconds) {
    if (seconds < 120) {
      return String.format(Locale.ROOT, seconds < 10 ? "%.1f s" : "%.0f s", seconds);
    }
    return seconds < 7200
        ? String.format(Locale.ROOT, "%.0f min", seconds / 60)
        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }
}
