package org.skerry.internal.largescale;

import java.util.List;
import org.skerry.internal.search.AlgorithmEntry;

/** This package's entries in the catalog. */
public final class LargeScaleAlgorithms {
  private LargeScaleAlgorithms() {}

  public static List<AlgorithmEntry> entries() {
    return List.of();
  }
}
