package org.skerry.internal.cma;

import java.util.List;
import org.skerry.internal.search.AlgorithmEntry;

/** This package's entries in the catalog. */
public final class CmaAlgorithms {
  private CmaAlgorithms() {}

  public static List<AlgorithmEntry> entries() {
    return List.of();
  }
}
