package org.skerry;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.model.Problem;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.run.StopRules;

/** What a run has found, at its end or so far. Immutable. */
public final class Result {
  private final Problem problem;
  private final RunConfig config;
  private final RunStatistics statistics;
  private final @Nullable StopReason stopReason;
  private final double seconds;

  Result(
      Problem problem,
      RunConfig config,
      RunStatistics statistics,
      StopRules.@Nullable Reason stopReason,
      double seconds) {
    this.problem = problem;
    this.config = config;
    this.statistics = statistics;
    this.stopReason = stopReason == null ? null : StopReason.valueOf(stopReason.name());
    this.seconds = seconds;
  }

  /** Returns whether any evaluation has succeeded, so that there is a best point. */
  public boolean hasBest() {
    return !statistics.best().failed();
  }

  /** Returns the objective's value at the best point, or NaN where there is none. */
  public double value() {
    return problem.signed(statistics.best().value());
  }

  /**
   * Returns the best point as the objective saw it: the best feasible one, or else the least
   * violating.
   *
   * @throws IllegalStateException where no evaluation has succeeded
   */
  public double[] x() {
    if (!hasBest()) {
      throw new IllegalStateException("no evaluation has succeeded: " + statistics.firstFailure());
    }
    return problem.space().decode(statistics.best().point());
  }

  /**
   * Returns the best point by name: a Double, a Long for an integer, a String for a choice among
   * strings, or a List of those for an array.
   *
   * @throws IllegalStateException where no evaluation has succeeded
   */
  public Map<String, Object> variables() {
    return problem.space().byName(x());
  }

  /** Returns whether there is a best point and it meets every constraint. */
  public boolean feasible() {
    return violation() == 0;
  }

  /** Returns the sum of the amounts by which the best point misses its constraints. */
  public double violation() {
    return statistics.best().violation();
  }

  /** Returns the number of evaluations, failed ones included. */
  public long evaluations() {
    return statistics.evaluations();
  }

  /** Returns the number of evaluations that threw or gave NaN. */
  public long failedEvaluations() {
    return statistics.failures();
  }

  /** Returns the cause of the first failed evaluation. */
  public Optional<String> firstFailure() {
    return statistics.failures() == 0 ? Optional.empty() : Optional.of(statistics.firstFailure());
  }

  /** Returns the number of whole generations after the first population. */
  public long generations() {
    return statistics.generations();
  }

  /** Returns why the run ended, or nothing while it goes on. */
  public Optional<StopReason> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** Returns the seed that repeats this run. */
  public long seed() {
    return config.seed();
  }

  /** Returns the slots that the search planned for, which with the seed repeat this run. */
  public int slots() {
    return config.slots().count(problem);
  }

  /** Returns the seconds since the search began. */
  public double seconds() {
    return seconds;
  }

  @Override
  public String toString() {
    String best =
        hasBest()
            ? value() + (feasible() ? "" : " (infeasible)") + " at " + Arrays.toString(x())
            : "no point";
    return best + " after " + evaluations() + " evaluations";
  }
}
