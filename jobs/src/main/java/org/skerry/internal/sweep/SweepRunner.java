package org.skerry.internal.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.input.BenchmarkDataFolder;
import org.skerry.internal.input.Sources;
import org.skerry.internal.model.ObjectiveFunction;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.ThreadLocalObjective;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.run.RunResult;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.run.Runner;
import org.skerry.internal.run.StopRules;
import org.skerry.internal.search.Individual;
import org.skerry.internal.sweep.ConvergenceTrace.TraceRecorder;

/**
 * Does a sweep's runs inside a task. It is broadcast once, and holds all that any run needs. Each
 * task creates the benchmark functions that it uses, which is cheaper than sending them all.
 *
 * @param dataFiles the recorded contents of the data files that the functions read
 */
record SweepRunner(
    RunNumbering numbering, Map<String, byte[]> dataFiles, @Nullable String dataFolder)
    implements Serializable {
  /** A task starts no run after this time, in case its runs are slower than estimated. */
  private static final long TASK_NANOS = (long) (2 * TaskPacker.TASK_SECONDS * 1e9);

  /** The metrics of the run with this index, or else the failure that ended it. */
  record MetricsOrFailure(int index, @Nullable RunMetrics metrics, String failure)
      implements Serializable {}

  /** Does these runs in order: at least the first, and the others while there is time. */
  ArrayList<MetricsOrFailure> runTask(int[] indexes) {
    ArrayList<MetricsOrFailure> results = new ArrayList<>();
    long start = System.nanoTime();
    RunId previous = null;
    Benchmark benchmark = null;
    for (int index : indexes) {
      RunId id = numbering.idOf(index);
      if (benchmark == null || previous == null || !id.hasSameFunctionAs(previous)) {
        benchmark = createBenchmark(id);
      }
      previous = id;
      results.add(tryRun(index, id, benchmark));
      if (System.nanoTime() - start > TASK_NANOS) {
        break;
      }
    }
    return results;
  }

  private Benchmark createBenchmark(RunId id) {
    BenchmarkDataFolder data =
        dataFolder != null && id.benchmarkCase().rules().benchmarkData() != null
            ? new BenchmarkDataFolder(Sources.replaying(dataFiles), dataFolder)
            : null;
    return id.benchmarkCase().create(id.instance(), data);
  }

  private MetricsOrFailure tryRun(int index, RunId id, Benchmark benchmark) {
    try {
      return new MetricsOrFailure(index, run(id, benchmark), "");
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return new MetricsOrFailure(index, null, id + ": " + e);
    }
  }

  private RunMetrics run(RunId id, Benchmark benchmark) {
    RunConfig config = configOf(id, numbering.design().seed(), benchmark.optimum());
    BenchmarkCase.RunRules rules = id.benchmarkCase().rules();
    TraceRecorder recorder = new TraceRecorder(benchmark.optimum(), rules);
    Problem problem = problemOf(benchmark, rules, config);
    if (rules.runsByRounds()) {
      long start = System.nanoTime();
      RunByRounds run = new RunByRounds(problem, config, benchmark.optimum(), recorder);
      RunStatistics statistics =
          run.run(Objects.requireNonNullElse(rules.rounds(), Long.MAX_VALUE));
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      return metrics(
          config,
          benchmark,
          statistics,
          seconds,
          recorder.finish(),
          rules.slots() == null ? null : run.metrics());
    }
    RunResult result = Runner.runHere(problem, config, recorder);
    if (result.stopReason().orElseThrow() == StopRules.Reason.INTERRUPTED) {
      throw new CancellationException(id + " was interrupted");
    }
    return metrics(
        config, benchmark, result.statistics(), result.seconds(), recorder.finish(), null);
  }

  private static RunMetrics metrics(
      RunConfig config,
      Benchmark benchmark,
      RunStatistics statistics,
      double seconds,
      ConvergenceTrace trace,
      @Nullable RoundMetrics byRounds) {
    Individual best = statistics.best();
    return new RunMetrics(
        config.seed(),
        statistics.evaluations(),
        benchmark.optimum(),
        best.value() - benchmark.optimum(),
        !best.failed() && best.violation() == 0,
        seconds,
        trace,
        byRounds);
  }

  static Problem problemOf(Benchmark benchmark, BenchmarkCase.RunRules rules, RunConfig config) {
    Problem problem = benchmark.problem();
    ObjectiveFunction function =
        rules.expensive() == null ? problem.function() : new DeclaredExpensive(problem.function());
    return new Problem(problem.space(), function, problem.maximize(), config.tolerance());
  }

  /** A benchmark that algorithms take for an expensive problem. */
  private record DeclaredExpensive(ObjectiveFunction function) implements ObjectiveFunction {
    @Override
    public ThreadLocalObjective forThread() {
      return function.forThread();
    }

    @Override
    public int inequalities() {
      return function.inequalities();
    }

    @Override
    public int equalities() {
      return function.equalities();
    }

    @Override
    public List<String> outputs() {
      return function.outputs();
    }

    @Override
    public boolean noisy() {
      return function.noisy();
    }

    @Override
    public boolean expensive() {
      return true;
    }
  }

  static RunConfig configOf(RunId id, long sweepSeed, double optimum) {
    BenchmarkCase.RunRules rules = id.benchmarkCase().rules();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("seed", id.seed(sweepSeed));
    rules.mostEvaluations().ifPresent(most -> keys.put("evaluations", most));
    if (rules.slots() != null) {
      keys.put("slots", rules.slots());
    }
    if (rules.generations() != null) {
      keys.put("generations", rules.generations());
    }
    if (rules.target() != null) {
      // The sum may round up, and stop a run whose error is just above the target.
      double value = optimum + rules.target();
      keys.put("target", value - optimum > rules.target() ? Math.nextDown(value) : value);
    }
    return id.algorithm().runConfig(keys);
  }
}
