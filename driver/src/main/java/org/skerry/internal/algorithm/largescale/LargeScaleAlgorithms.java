package org.skerry.internal.algorithm.largescale;

import java.util.List;
import java.util.OptionalInt;
import org.skerry.internal.search.Algorithm;
import org.skerry.internal.search.AlgorithmEntry;
import org.skerry.internal.settings.Settings;

/** This package's entries in the catalog. */
public final class LargeScaleAlgorithms {
  private LargeScaleAlgorithms() {}

  public static List<AlgorithmEntry> entries() {
    return List.of(
        AlgorithmEntry.of(
            "shade-ils",
            "SHADE in turns with two local searches, for many variables",
            ShadeIls::read),
        AlgorithmEntry.of(
            "cc",
            "finds the groups among many variables, and runs CMA-ES on each",
            settings -> new CooperativeCoevolution.CcConfig(population(settings))));
  }

  private static OptionalInt population(Settings settings) {
    return settings.optionalCount(
        "population",
        "4 + 3 ln(the group's variables), or more to fill the slots",
        4,
        Algorithm.MAX_POPULATION,
        "the candidates of a group in a generation, and the fewest axes searched at once");
  }
}
