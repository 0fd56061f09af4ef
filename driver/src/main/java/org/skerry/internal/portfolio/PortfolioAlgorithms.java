package org.skerry.internal.portfolio;

import java.util.List;
import org.skerry.internal.de.DeAlgorithms;
import org.skerry.internal.search.AlgorithmEntry;

/** This package's entries in the catalog. */
public final class PortfolioAlgorithms {
  private PortfolioAlgorithms() {}

  public static List<AlgorithmEntry> entries() {
    AlgorithmEntry jade =
        DeAlgorithms.entries().stream()
            .filter(entry -> entry.matches().test("jade"))
            .findFirst()
            .orElseThrow();
    return List.of(
        AlgorithmEntry.of(
            "auto", "the default: JADE", settings -> jade.factory().apply("jade", settings)));
  }
}
