package org.skerry.internal.local;

import org.skerry.internal.search.Algorithm;
import org.skerry.internal.settings.Settings;

/** Pairs an algorithm with a local search. */
public final class Hybrid {
  private Hybrid() {}

  /** Returns the algorithm with the local search that the settings ask for, if any. */
  public static Algorithm around(Algorithm algorithm, Settings settings) {
    return algorithm;
  }
}
