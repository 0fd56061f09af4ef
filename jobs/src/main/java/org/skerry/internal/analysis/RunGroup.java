package org.skerry.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import org.skerry.internal.statistics.SampleSummary;
import org.skerry.internal.sweep.BenchmarkCase;
import org.skerry.internal.sweep.RunMetrics;
import org.skerry.internal.sweep.SweepResults.FinishedRun;

/** The finished runs, one or more, of one algorithm on one {@link BenchmarkCase}. */
public record RunGroup(List<FinishedRun> runs) {
  public BenchmarkCase benchmarkCase() {
    return runs.get(0).id().benchmarkCase();
  }

  public String label() {
    return runs.get(0).id().algorithm().label();
  }

  public List<RunMetrics> metrics() {
    return runs.stream().map(FinishedRun::metrics).toList();
  }

  /** Summarizes the final errors, which are infinite for runs that found no feasible point. */
  public SampleSummary errors() {
    return SampleSummary.of(metrics().stream().mapToDouble(RunMetrics::feasibleError).toArray());
  }

  public SampleSummary errorsAt(long evaluations) {
    return SampleSummary.of(
        runs.stream().mapToDouble(run -> run.metrics().trace().errorAt(evaluations)).toArray());
  }

  /** Returns the slots on which rounds were counted, if they were. */
  public Optional<Integer> slots() {
    return Optional.ofNullable(benchmarkCase().rules().slots());
  }

  /** As {@link #errorsAt}, after so many rounds. The runs must have slots. */
  public SampleSummary errorsAtRound(long round) {
    return SampleSummary.of(
        runs.stream().mapToDouble(run -> run.byRounds().trace().errorAt(round)).toArray());
  }

  /** Returns the mean slot use. The runs must have slots. */
  double slotUse() {
    return runs.stream().mapToDouble(FinishedRun::slotUse).average().orElseThrow();
  }

  /** Returns the round by which more than half of the runs have reached an error, or infinity. */
  double roundsTo(double error) {
    return upperMedian(
        runs.stream()
            .mapToDouble(
                run ->
                    run.byRounds().trace().hittingTime(error).stream()
                        .asDoubleStream()
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY)));
  }

  /** Returns the least error that more than half of the runs reach, and no less than the target. */
  double errorOfMost() {
    return upperMedian(Arrays.stream(comparableErrors()));
  }

  private double upperMedian(DoubleStream ofEachRun) {
    return ofEachRun.sorted().toArray()[runs.size() / 2];
  }

  long feasibleRuns() {
    return metrics().stream().filter(RunMetrics::feasible).count();
  }

  long successes() {
    return metrics().stream().filter(metrics -> evaluationsToSuccess(metrics).isPresent()).count();
  }

  /**
   * Returns the expected running time (ERT; Hansen et al. 2009): the evaluations of all runs, each
   * until it succeeded or ended, divided by the number of successes. It is infinite if there is
   * none.
   */
  double expectedRunningTime() {
    return metrics().stream()
            .mapToDouble(metrics -> evaluationsToSuccess(metrics).orElse(metrics.evaluations()))
            .sum()
        / successes();
  }

  /**
   * Returns the errors to rank by. Errors below the target count as equal to it, since a run stops
   * there and how far it overshoots is chance.
   */
  double[] comparableErrors() {
    Double target = benchmarkCase().rules().target();
    double floor = target == null ? Double.NEGATIVE_INFINITY : target;
    return metrics().stream()
        .mapToDouble(metrics -> Math.max(floor, metrics.feasibleError()))
        .toArray();
  }

  double comparableMedian() {
    return SampleSummary.of(comparableErrors()).median();
  }

  private OptionalLong evaluationsToSuccess(RunMetrics metrics) {
    return metrics.trace().hittingTime(benchmarkCase().rules().success());
  }
}
