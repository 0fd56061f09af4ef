package org.skerry.internal.plan;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.skerry.internal.catalog.Catalog;
import org.skerry.internal.model.Problem;
import org.skerry.internal.search.Algorithm;
import org.skerry.internal.settings.Settings;

/**
 * The {@code [search]} and {@code [islands]} tables, validated.
 *
 * @param algorithms one name, or several that are dealt out to the islands
 * @param settings the search table as given, from which each JVM makes its own algorithms
 */
public record Plan(
    List<String> algorithms,
    Map<String, Object> settings,
    long seed,
    Limits limits,
    Mode mode,
    Placement placement,
    ConstraintHandling constraintHandling,
    double tolerance,
    IslandPlan islands)
    implements Serializable {

  /** How candidates and searches are spread out. */
  public enum Mode {
    MASTER_WORKER,
    ISLANDS,
    ASYNC
  }

  /** Where candidates are built and scored. */
  public enum Placement {
    AUTO,
    EXECUTORS,
    DRIVER
  }

  /** How infeasible points are ranked during the search. */
  public enum ConstraintHandling {
    FEASIBILITY,
    EPSILON
  }

  /** Reads a plan with no islands table. */
  public static Plan of(Map<String, ?> search) {
    return read(Settings.search(search), new Settings("islands", Map.of()));
  }

  /**
   * Reads both tables and refuses keys that are left over, so read any of the caller's own first.
   */
  public static Plan read(Settings search, Settings islandsTable) {
    String algorithm =
        Catalog.normalize(search.text("algorithm", "auto", "the algorithm").orElse("auto"));
    long seed =
        search
            .optionalWhole(
                "seed", "drawn", Long.MIN_VALUE, Long.MAX_VALUE, "fixes the result to the last bit")
            .orElseGet(() -> ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE));
    Limits limits = Limits.read(search);
    Mode mode =
        search.choice(
            "mode",
            islandsTable.given().isEmpty() ? Mode.MASTER_WORKER : Mode.ISLANDS,
            "how the work is spread");
    Placement placement =
        search.choice("placement", Placement.AUTO, "where candidates are built and scored");
    ConstraintHandling handling =
        search.choice(
            "constraint_handling",
            ConstraintHandling.FEASIBILITY,
            "how infeasible points are ranked");
    double tolerance =
        search.number(
            "tolerance",
            Problem.DEFAULT_TOLERANCE,
            0,
            Double.MAX_VALUE,
            "how far from zero an equality may be");
    IslandPlan islands = IslandPlan.read(islandsTable);
    List<String> algorithms =
        mode == Mode.ISLANDS && !islands.algorithms().isEmpty()
            ? islands.algorithms()
            : List.of(algorithm);
    for (String name : algorithms) {
      if (!islands.algorithms().isEmpty() && mode == Mode.ISLANDS) {
        Catalog.require(name, islandsTable, "algorithms");
      }
      Catalog.create(name, search);
    }
    search.refuseUnknown();
    return new Plan(
        algorithms,
        new LinkedHashMap<>(search.given()),
        seed,
        limits,
        mode,
        placement,
        handling,
        tolerance,
        islands);
  }

  /** Returns this plan with another placement, which changes no result. */
  public Plan on(Placement other) {
    return new Plan(
        algorithms, settings, seed, limits, mode, other, constraintHandling, tolerance, islands);
  }

  /** Returns the number of searches: one outside island mode. */
  public int searches() {
    return mode == Mode.ISLANDS ? islands.count() : 1;
  }

  public Algorithm algorithm(int island) {
    return Catalog.create(algorithms.get(island % algorithms.size()), Settings.search(settings));
  }

  /** Returns the algorithm's name for results; those of a mixed archipelago joined by commas. */
  public String algorithmName() {
    return String.join(",", algorithms);
  }
}
