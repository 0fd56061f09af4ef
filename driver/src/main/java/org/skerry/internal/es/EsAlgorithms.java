package org.skerry.internal.es;

import java.util.List;
import org.skerry.internal.search.AlgorithmEntry;

/** This package's entries in the catalog. */
public final class EsAlgorithms {
  private EsAlgorithms() {}

  public static List<AlgorithmEntry> entries() {
    return List.of();
  }
}
