package org.skerry.internal.problemfile;

import java.util.List;
import java.util.Optional;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.input.BenchmarkDataFolder;
import org.skerry.internal.input.BenchmarkNames;
import org.skerry.internal.input.Sources;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.settings.Settings;
import org.skerry.problem.Variable;

/** A built-in test function, which the file gives by name. */
final class BenchmarkObjectiveSpec extends ObjectiveSpec {
  private final Benchmark benchmark;

  BenchmarkObjectiveSpec(Settings root, Sources sources) {
    String name = root.text("benchmark", "none", "a test function").orElseThrow();
    if (Benchmarks.find(name).isEmpty()) {
      throw root.invalid("benchmark", BenchmarkNames.unknown(name, List.of()));
    }
    BenchmarkOptions options =
        new BenchmarkOptions(
            root.optionalCount(
                "dimension", "none", 1, SearchSpace.MAX_LENGTH, "the number of variables"),
            root.count("instance", 1, 1, Integer.MAX_VALUE, "which shift and rotation"),
            root.flag("shift", false, "move the optimum off its usual place"),
            root.count("rotation", 0, 0, SearchSpace.MAX_LENGTH, "the size of rotated blocks"),
            root.text("benchmark_data", "none", "the folder of the suite's official files")
                .map(folder -> new BenchmarkDataFolder(sources, folder))
                .orElse(null));
    this.benchmark = Benchmarks.create(name, options);
  }

  @Override
  List<Variable> variables() {
    return benchmark.problem().space().variables();
  }

  @Override
  boolean maximize() {
    return benchmark.problem().maximize();
  }

  @Override
  BuiltObjective build(SearchSpace space, boolean toleranceGiven) {
    return new BuiltObjective(benchmark.problem().function(), FormulaConstraints.NONE);
  }

  @Override
  Optional<Benchmark> benchmark() {
    return Optional.of(benchmark);
  }
}
