package org.skerry.internal.sweep;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.benchmark.BenchmarkEntry;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.input.BenchmarkNames;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.run.Slots;
import org.skerry.internal.settings.Settings;

/**
 * The keys of a sweep file that say how a benchmark is run: dimensions, instances, budget and so
 * on. Those at the top of the file apply to every benchmark, unless its own table overrides them.
 */
final class BenchmarkSettings {
  private static final String BENCHMARK = "benchmark";
  private static final String EVALUATIONS = "evaluations";
  private static final String PER_DIMENSION = "evaluations_per_dimension";
  private static final String GENERATIONS = "generations";
  private static final String ROUNDS = "rounds";
  private static final String SLOTS = "slots";
  private static final List<String> BUDGETS =
      List.of(EVALUATIONS, PER_DIMENSION, GENERATIONS, ROUNDS);
  private static final String CLASSIC = "classic/";
  private static final List<String> CLASSIC_ONLY = List.of("shift", "rotation");
  private static final long MAX_BUDGET = 1_000_000_000_000_000L;
  private static final double DEFAULT_SUCCESS = 1e-8;

  private final Settings table;
  private final List<Integer> dimensions;
  private final List<Integer> instances;
  private final OptionalLong evaluations;
  private final OptionalLong perDimension;
  private final OptionalLong generations;
  private final List<Integer> slots;
  private final List<Integer> rounds;
  private final boolean expensive;
  private final OptionalDouble target;
  private final double success;
  private final List<Long> errorsAt;
  private final boolean shift;
  private final int rotation;

  BenchmarkSettings(Settings table) {
    this.table = table;
    dimensions = distinct("dimensions", "none", SearchSpace.MAX_LENGTH, "the numbers of variables");
    instances = distinct("instances", "1", Integer.MAX_VALUE, "the instances of each function");
    evaluations = table.optionalWhole(EVALUATIONS, "none", 1, MAX_BUDGET, "a run's budget");
    perDimension =
        table.optionalWhole(
            PER_DIMENSION,
            "none",
            1,
            MAX_BUDGET / SearchSpace.MAX_LENGTH,
            "the budget for each variable");
    generations = table.optionalWhole(GENERATIONS, "none", 0, MAX_BUDGET, "a run's generations");
    slots = distinct(SLOTS, "none", Slots.MAX, "the numbers of slots on which rounds are counted");
    rounds =
        table.counts(
            ROUNDS, "none", 1, Integer.MAX_VALUE, "a run's rounds, or one for each of slots");
    expensive = table.flag("expensive", false, "tells the algorithms that evaluations are slow");
    target = table.optionalNumber("target", "none", 0, Double.MAX_VALUE, "stop at this error");
    success =
        table.number(
            "success",
            target.orElse(DEFAULT_SUCCESS),
            0,
            Double.MAX_VALUE,
            "the error of a success");
    errorsAt = readErrorsAt();
    shift = table.flag("shift", false, "moves the optimum of classic functions");
    rotation = table.count("rotation", 0, 0, SearchSpace.MAX_LENGTH, "the size of rotated blocks");
    if (evaluations.isPresent() && perDimension.isPresent()) {
      throw table.invalid(PER_DIMENSION, "cannot stand beside evaluations; keep one of the two");
    }
    if (success < target.orElse(0)) {
      throw table.invalid("success", "is below the target, at which runs stop; raise it");
    }
  }

  /**
   * Reads the sweep file's {@code benchmarks}, with these settings as defaults. A function that is
   * listed by name replaces what a wildcard gave for it.
   */
  List<BenchmarkCase> readCases(List<Settings> tables) {
    Map<String, BenchmarkCase> cases = new LinkedHashMap<>();
    Set<String> listedByName = new HashSet<>();
    for (Settings own : tables) {
      String name = own.text(BENCHMARK, "none", "a name, which may hold *").orElse("");
      // The entry's keys are first read alone, so that an error is reported in its own table.
      new BenchmarkSettings(own);
      own.refuseUnknown();
      if (name.isEmpty()) {
        throw own.invalid(BENCHMARK, "is missing; write, say, { benchmark = \"classic/f1\" }");
      }
      boolean wildcard = name.contains("*");
      for (BenchmarkEntry function : find(name, own)) {
        for (BenchmarkCase next : overriddenFor(function, own).cases(function)) {
          if (!wildcard && !listedByName.add(next.title())) {
            throw own.invalid(
                BENCHMARK,
                next.title()
                    + " is listed twice; for its errors at two budgets, give the larger and"
                    + " errors_at");
          }
          if (!wildcard || !listedByName.contains(next.title())) {
            cases.put(next.title(), next);
          }
        }
      }
    }
    refuseUnused(cases.values());
    return List.copyOf(cases.values());
  }

  /** Returns the settings of one function: these, overridden by the keys of its own table. */
  private BenchmarkSettings overriddenFor(BenchmarkEntry function, Settings own) {
    Map<String, Object> keys = new LinkedHashMap<>(table.given());
    if (BUDGETS.stream().anyMatch(own.given()::containsKey)) {
      BUDGETS.forEach(keys::remove);
    }
    if (!function.name().startsWith(CLASSIC)) {
      CLASSIC_ONLY.forEach(keys::remove);
    }
    if (own.given().containsKey("target")) {
      keys.remove("success");
    }
    keys.putAll(own.given());
    return new BenchmarkSettings(new Settings("", keys));
  }

  /** Refuses a shift or a rotation that applies to none of the cases. */
  private void refuseUnused(Collection<BenchmarkCase> cases) {
    if ((shift || rotation > 0)
        && cases.stream().noneMatch(next -> next.benchmark().startsWith(CLASSIC))) {
      throw table.invalid(
          shift ? "shift" : "rotation",
          "is for classic functions, and there are none; leave it out");
    }
  }

  /** Returns a case for each of the function's dimensions, on each number of slots. */
  private List<BenchmarkCase> cases(BenchmarkEntry function) {
    if (evaluations.isEmpty()
        && perDimension.isEmpty()
        && generations.isEmpty()
        && rounds.isEmpty()) {
      throw table.invalid(
          EVALUATIONS,
          function.name()
              + " has no budget; give evaluations, "
              + PER_DIMENSION
              + ", generations or rounds");
    }
    if (slots.isEmpty() && !rounds.isEmpty()) {
      throw table.invalid(ROUNDS, "needs slots; write, say, slots = [8, 64]");
    }
    if (rounds.size() > 1 && rounds.size() != slots.size()) {
      throw table.invalid(
          ROUNDS,
          "has %s numbers, but slots has %s; give one number, or one for each"
              .formatted(rounds.size(), slots.size()));
    }
    if (dimensions.isEmpty() && function.dimension().isEmpty()) {
      throw table.invalid(
          "dimensions", function.name() + " needs them; write, say, dimensions = [10, 30]");
    }
    List<Integer> numbers = instances.isEmpty() ? List.of(1) : instances;
    return (function.dimension().isPresent()
            ? List.of(function.dimension().getAsInt())
            : dimensions)
        .stream()
            .flatMap(
                dimension ->
                    IntStream.range(0, Math.max(1, slots.size()))
                        .mapToObj(
                            i ->
                                new BenchmarkCase(
                                    function.name(), dimension, numbers, rules(dimension, i))))
            .toList();
  }

  private BenchmarkCase.RunRules rules(int dimension, int slotsIndex) {
    Long budget =
        perDimension.isPresent()
            ? (Long) (perDimension.getAsLong() * dimension)
            : boxed(evaluations);
    return new BenchmarkCase.RunRules(
        shift,
        rotation,
        budget,
        boxed(generations),
        target.isPresent() ? target.getAsDouble() : null,
        success,
        errorsAt.stream().filter(count -> budget == null || count <= budget).toList(),
        null,
        slots.isEmpty() ? null : slots.get(slotsIndex),
        rounds.isEmpty() ? null : Long.valueOf(rounds.get(rounds.size() == 1 ? 0 : slotsIndex)),
        expensive ? true : null);
  }

  private List<Long> readErrorsAt() {
    double[] counts =
        table.numbers("errors_at", 1, 1, MAX_BUDGET, "evaluation counts at which errors are kept");
    if (Arrays.stream(counts).anyMatch(count -> count != Math.rint(count))) {
      throw table.invalid("errors_at", "must be whole numbers of evaluations, such as [1e4, 1e5]");
    }
    return table.given().containsKey("errors_at")
        ? Arrays.stream(counts).mapToObj(count -> (long) count).sorted().distinct().toList()
        : List.of();
  }

  private List<Integer> distinct(String key, String byDefault, int max, String meaning) {
    List<Integer> numbers = table.counts(key, byDefault, 1, max, meaning);
    if (numbers.isEmpty() && table.given().containsKey(key)) {
      throw table.invalid(key, "is empty; list at least one, or leave the key out");
    }
    if (new HashSet<>(numbers).size() < numbers.size()) {
      throw table.invalid(key, "a number stands twice; list each once");
    }
    return numbers;
  }

  private static @Nullable Long boxed(OptionalLong value) {
    return value.isPresent() ? value.getAsLong() : null;
  }

  /** Returns the functions that a name, an alias or a pattern with wildcards stands for. */
  private static List<BenchmarkEntry> find(String name, Settings table) {
    Pattern pattern =
        Pattern.compile(
            Arrays.stream(name.strip().toLowerCase(Locale.ROOT).split("\\*+", -1))
                .map(Pattern::quote)
                .collect(joining(".*")));
    List<BenchmarkEntry> found =
        Benchmarks.find(name)
            .map(List::of)
            .orElseGet(
                () ->
                    Benchmarks.entries().stream()
                        .filter(entry -> pattern.matcher(entry.name()).matches())
                        .toList());
    if (found.isEmpty()) {
      List<String> suites =
          Benchmarks.entries().stream().map(entry -> entry.name().replaceAll("/.*", "/*")).toList();
      throw table.invalid(BENCHMARK, BenchmarkNames.unknown(name, suites));
    }
    return found;
  }
}
