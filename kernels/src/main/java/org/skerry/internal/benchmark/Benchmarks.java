package org.skerry.internal.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.skerry.internal.benchmark.bbob.BbobSuite;
import org.skerry.internal.benchmark.cec2006.Cec2006Suite;
import org.skerry.internal.benchmark.classic.ClassicSuite;
import org.skerry.internal.benchmark.lsgo.LsgoSuite;
import org.skerry.problem.InvalidInputException;

/** Every test function, by name. */
public final class Benchmarks {
  private static final List<Suite> SUITES =
      List.of(new ClassicSuite(), new BbobSuite(), new Cec2006Suite(), new LsgoSuite());

  private Benchmarks() {}

  public static List<Suite.Entry> entries() {
    return SUITES.stream().flatMap(suite -> suite.entries().stream()).toList();
  }

  /** Finds a function by its full or plain name, in any letter case. */
  public static Optional<Suite.Entry> find(String name) {
    String normal = name.strip().toLowerCase(Locale.ROOT);
    return entries().stream()
        .filter(
            entry ->
                entry.name().equals(normal) || (!normal.isEmpty() && entry.alias().equals(normal)))
        .findFirst();
  }

  public static Benchmark create(String name, BenchmarkOptions options) {
    Suite.Entry entry =
        find(name)
            .orElseThrow(
                () -> new InvalidInputException("benchmark", "unknown benchmark \"" + name + "\""));
    return SUITES.stream()
        .filter(suite -> suite.entries().contains(entry))
        .findFirst()
        .orElseThrow()
        .create(entry, options);
  }
}
