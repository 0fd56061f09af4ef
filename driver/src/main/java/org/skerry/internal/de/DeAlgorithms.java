package org.skerry.internal.de;

import java.util.List;
import org.skerry.internal.search.AlgorithmEntry;

/** This package's entries in the catalog. */
public final class DeAlgorithms {
  private DeAlgorithms() {}

  public static List<AlgorithmEntry> entries() {
    return List.of();
  }
}
