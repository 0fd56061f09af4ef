package org.skerry.internal.surrogate;

import java.util.List;
import org.skerry.internal.search.AlgorithmEntry;

/** This package's entries in the catalog. */
public final class SurrogateAlgorithms {
  private SurrogateAlgorithms() {}

  public static List<AlgorithmEntry> entries() {
    return List.of();
  }
}
