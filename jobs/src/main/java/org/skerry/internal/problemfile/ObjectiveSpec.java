package org.skerry.internal.problemfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.formula.Formula;
import org.skerry.internal.input.Sources;
import org.skerry.internal.model.ObjectiveFunction;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.settings.Settings;
import org.skerry.internal.settings.Spelling;
import org.skerry.problem.Variable;

/** What a problem file optimizes: a formula, a simulator, a benchmark or a Java class. */
abstract class ObjectiveSpec {
  private static final List<String> COMMON_KEYS = List.of("search", "islands");

  /** Top-level keys that users write below a table's heading, where TOML puts them in the table. */
  private static final List<String> EASILY_MISPLACED =
      List.of("minimize", "maximize", "constraints", "benchmark", "class");

  private static final Set<String> SEARCH_KEYS =
      Set.of("algorithm", "seed", "evaluations", "generations", "target", "time", "population");

  /** Each kind with its keys; the first key of a kind selects it. */
  private enum ProblemKind {
    BENCHMARK("benchmark dimension instance shift rotation benchmark_data"),
    CLASS("class goal constraints variables data noisy expensive timeout retries"),
    SIMULATOR("simulator minimize maximize constraints variables data noisy expensive"),
    FORMULA("minimize maximize constraints variables data noisy expensive");

    private final String keys;

    ProblemKind(String keys) {
      this.keys = keys;
    }

    List<String> keys() {
      return List.of(keys.split(" "));
    }
  }

  /** A function, and those of its constraints that are formulas, which follow a class's own. */
  record BuiltObjective(ObjectiveFunction function, FormulaConstraints formulas) {
    List<String> constraintTexts() {
      List<String> texts = new ArrayList<>();
      describe(texts, function.inequalities(), "g%s <= 0", formulas.inequalities());
      describe(texts, function.equalities(), "h%s == 0", formulas.equalities());
      return List.copyOf(texts);
    }

    private static void describe(List<String> texts, int count, String form, List<Formula> last) {
      for (int k = 1; k <= count - last.size(); k++) {
        texts.add(form.formatted(k));
      }
      last.forEach(formula -> texts.add(formula.text().strip()));
    }
  }

  abstract List<Variable> variables();

  abstract boolean maximize();

  /** Reads the remaining keys and files, and compiles the formulas. */
  abstract BuiltObjective build(SearchSpace space, boolean toleranceGiven);

  Optional<Benchmark> benchmark() {
    return Optional.empty();
  }

  /** Picks the kind of problem by the top-level keys, and refuses keys that are out of place. */
  static ObjectiveSpec read(Settings root, Sources sources) {
    ProblemKind kind =
        Stream.of(ProblemKind.values())
            .filter(candidate -> root.given().containsKey(candidate.keys().get(0)))
            .findFirst()
            .orElse(ProblemKind.FORMULA);
    root.given().forEach((key, value) -> refuseMisplaced(root, key, value));
    root.given().keySet().forEach(key -> refuseUnknown(root, key));
    root.given().keySet().forEach(key -> refuseKeyOfOtherKind(root, key, kind));
    return switch (kind) {
      case BENCHMARK -> new BenchmarkObjectiveSpec(root, sources);
      case CLASS -> new ClassObjectiveSpec(root, sources);
      case SIMULATOR, FORMULA -> new FormulaObjectiveSpec(root, sources);
    };
  }

  static boolean readNoisy(Settings root) {
    return root.flag("noisy", false, "whether one point may give different values");
  }

  static boolean readExpensive(Settings root) {
    return root.flag("expensive", false, "whether each evaluation gets a task and a journal line");
  }

  private static void refuseMisplaced(Settings root, String key, Object value) {
    for (String inner : EASILY_MISPLACED) {
      if (value instanceof Map<?, ?> table
          && table.containsKey(inner)
          && !(table.get(inner) instanceof Map)) {
        throw root.invalid(
            key + "." + inner,
            "it stands below [" + key + "], and so is part of it; move it above the first table");
      }
    }
  }

  private static void refuseUnknown(Settings root, String key) {
    List<String> known = new ArrayList<>(COMMON_KEYS);
    Stream.of(ProblemKind.values()).forEach(kind -> known.addAll(kind.keys()));
    if (SEARCH_KEYS.contains(key)) {
      throw root.invalid(key, "unknown key here; it belongs in [search], as search." + key);
    }
    if (key.equals("benchmarks") || key.equals("algorithms")) {
      throw root.invalid(
          key, "this is a key of sweep files; use the sweep command, or name one \"benchmark\"");
    }
    if (!known.contains(key)) {
      throw root.invalid(key, "unknown key here" + Spelling.suggest(key, known));
    }
  }

  private static void refuseKeyOfOtherKind(Settings root, String key, ProblemKind kind) {
    if (COMMON_KEYS.contains(key) || kind.keys().contains(key)) {
      return;
    }
    String remove = "remove one of them";
    String advice =
        switch (key) {
          case "timeout", "retries" -> "it belongs in [simulator], or beside class";
          case "goal" -> "it goes with class; a formula is given as minimize or maximize";
          case "minimize", "maximize" ->
              kind == ProblemKind.CLASS ? "its direction is goal = \"" + key + "\"" : remove;
          default -> ProblemKind.BENCHMARK.keys().contains(key) ? "it goes with benchmark" : remove;
        };
    throw root.invalid(key, "does not go with a " + Spelling.of(kind) + "; " + advice);
  }
}
