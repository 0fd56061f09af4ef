package org.skerry.internal.sweep;

import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.skerry.internal.execution.SerialEvaluator;
import org.skerry.internal.model.Problem;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.run.RunListener;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.run.SearchLoop;

/**
 * Does one run on the calling thread, and counts the rounds that it would take on its slots. Even
 * an expensive problem has no journal here, so a repeated point is evaluated again.
 */
final class RunByRounds implements RunListener {
  private final Problem problem;
  private final RunConfig config;
  private final int slots;
  private final double optimum;
  private final RunListener listener;
  private final LongStream.Builder keptRounds = LongStream.builder();
  private final DoubleStream.Builder keptErrors = DoubleStream.builder();

  // Where the generation that is being evaluated began.
  private long rounds;
  private long evaluations;

  private long latestRound;
  private double latestError = Double.POSITIVE_INFINITY;

  /** The listener hears of each improvement. */
  RunByRounds(Problem problem, RunConfig config, double optimum, RunListener listener) {
    this.problem = problem;
    this.config = config;
    this.slots = config.slots().count(problem);
    this.optimum = optimum;
    this.listener = listener;
  }

  /** Runs until a stop rule holds or the rounds end, which may be within a generation. */
  RunStatistics run(long mostRounds) {
    SearchLoop loop = new SearchLoop(problem, config, 0, this);
    SerialEvaluator evaluator = new SerialEvaluator(problem);
    while (rounds < mostRounds && config.stopRules().check(problem, loop, 0, 0).isEmpty()) {
      if (Thread.interrupted()) {
        throw new CancellationException("interrupted");
      }
      loop.step(evaluator, Math.min(mostRounds - rounds, Integer.MAX_VALUE) * slots);
      rounds = roundOf(loop.statistics().evaluations());
      evaluations = loop.statistics().evaluations();
    }
    keepLatest();
    return loop.statistics();
  }

  /** Returns the rounds of the run, once it has ended. */
  RoundMetrics metrics() {
    return new RoundMetrics(
        rounds, new ConvergenceTrace(keptRounds.build().toArray(), keptErrors.build().toArray()));
  }

  @Override
  public void improved(long evaluation, double value, double violation) {
    listener.improved(evaluation, value, violation);
    if (violation == 0 && value - optimum < latestError) {
      if (roundOf(evaluation) > latestRound) {
        keepLatest();
      }
      latestRound = roundOf(evaluation);
      latestError = value - optimum;
    }
  }

  private long roundOf(long evaluation) {
    return rounds + (evaluation - evaluations + slots - 1) / slots;
  }

  private void keepLatest() {
    if (latestRound > 0) {
      keptRounds.add(latestRound);
      keptErrors.add(latestError);
    }
  }
}
