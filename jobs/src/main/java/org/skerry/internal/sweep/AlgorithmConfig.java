package org.skerry.internal.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skerry.internal.algorithm.Catalog;
import org.skerry.internal.input.TextDecoder;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.settings.Settings;

/**
 * One algorithm of a sweep, with its settings.
 *
 * @param label its name in the results
 * @param search keys of a problem file's {@code [search]} table
 * @param islands keys of a problem file's {@code [islands]} table
 */
public record AlgorithmConfig(String label, Map<String, Object> search, Map<String, Object> islands)
    implements Serializable {
  private static final String LABEL = "label";
  private static final String ISLANDS = "islands";
  private static final String ALGORITHM = "algorithm";
  private static final int MAX_ALGORITHMS = 100;
  private static final int MAX_LABEL_LENGTH = 80;
  private static final List<String> SHARED_KEYS =
      List.of(
          "seed",
          "evaluations",
          "evaluations_per_dimension",
          "generations",
          "target",
          "placement",
          "slots",
          "expensive");

  /** Reads the sweep file's {@code algorithms}. */
  static List<AlgorithmConfig> readAll(List<Settings> tables) {
    List<AlgorithmConfig> algorithms = new ArrayList<>();
    for (Settings table : tables) {
      AlgorithmConfig next = read(table);
      if (algorithms.stream().anyMatch(earlier -> earlier.label().equals(next.label()))) {
        throw table.invalid(
            LABEL, TextDecoder.quote(next.label()) + " stands twice; give each its own label");
      }
      if (algorithms.size() == MAX_ALGORITHMS) {
        throw table.invalid(
            ALGORITHM, "is beyond the limit of " + MAX_ALGORITHMS + "; split the sweep");
      }
      algorithms.add(next);
    }
    return algorithms;
  }

  private static AlgorithmConfig read(Settings table) {
    for (String key : SHARED_KEYS) {
      if (table.given().containsKey(key)) {
        throw table.invalid(
            key, "is the same for all algorithms; move it above the first [[algorithms]]");
      }
    }
    String label =
        table.text(LABEL, "the algorithm's name", "its name in the results").orElse(null);
    Settings islands =
        table
            .table(ISLANDS, "as in a problem file")
            .orElseGet(() -> table.toTable(ISLANDS, Map.of()));
    RunConfig config = RunConfig.read(table, islands);
    if (config.mode() == RunConfig.Mode.ASYNC || table.given().containsKey("time")) {
      throw table.invalid(
          config.mode() == RunConfig.Mode.ASYNC ? "mode" : "time",
          "would make the sweep's numbers depend on the machine; leave it out");
    }
    if (label != null
        && (label.isBlank()
            || label.length() > MAX_LABEL_LENGTH
            || label.chars().anyMatch(Character::isISOControl))) {
      throw table.invalid(LABEL, "must be one line of 1 to " + MAX_LABEL_LENGTH + " characters");
    }
    Map<String, Object> search = new LinkedHashMap<>(table.given());
    search.keySet().removeAll(List.of(LABEL, ISLANDS));
    search.computeIfPresent(ALGORITHM, (key, name) -> Catalog.normalize(name.toString()));
    return new AlgorithmConfig(
        label == null ? config.algorithmName() : label,
        search,
        new LinkedHashMap<>(islands.given()));
  }

  /** Returns the configuration of one run, whose seed and stop rules are in {@code runKeys}. */
  RunConfig runConfig(Map<String, Object> runKeys) {
    Map<String, Object> keys = new LinkedHashMap<>(search);
    keys.putAll(runKeys);
    return RunConfig.read(Settings.search(keys), new Settings("islands", islands));
  }
}
