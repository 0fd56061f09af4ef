package org.skerry.internal.search;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.skerry.internal.settings.Settings;

/**
 * An algorithm, or a family of them, in the catalog. Names arrive in lower case.
 *
 * @param examples names that run as they stand, for listings, suggestions and the contract tests
 * @param factory reads all of its keys from the settings, whether given or not
 */
public record AlgorithmEntry(
    String title,
    String summary,
    List<String> examples,
    Predicate<String> matches,
    BiFunction<String, Settings, Algorithm> factory) {
  public static AlgorithmEntry of(
      String name, String summary, Function<Settings, Algorithm> factory) {
    return new AlgorithmEntry(
        name, summary, List.of(name), name::equals, (unused, settings) -> factory.apply(settings));
  }
}
