package org.skerry.internal.settings;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Helps with a name that is not known. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 80;

  private Spelling() {}

  /** Returns {@code ; did you mean "NEAREST"?}, or nothing where no name is known. */
  public static String suggest(String name, Collection<String> known) {
    String typed = fold(name);
    return known.stream()
        .min(
            Comparator.<String>comparingInt(candidate -> distance(typed, fold(candidate)))
                .thenComparing(Comparator.naturalOrder()))
        .map(nearest -> "; did you mean \"" + nearest + "\"?")
        .orElse("");
  }

  /** Returns a constant as users write it: MASTER_WORKER is master-worker. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String fold(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  /**
   * Levenshtein's distance with a substitution costing two, so that a cut-off name finds its whole.
   */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j <= b.length(); j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int substituted = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 2);
        diagonal = row[j];
        row[j] = Math.min(substituted, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return 1000 * row[b.length()] / Math.max(1, a.length() + b.length());
  }
}
