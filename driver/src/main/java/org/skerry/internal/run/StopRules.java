package org.skerry.internal.run;

import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.skerry.internal.model.Problem;
import org.skerry.internal.search.FullRounds;
import org.skerry.internal.search.Individual;
import org.skerry.internal.settings.Settings;
import org.skerry.internal.storage.Evaluation;
import org.skerry.internal.storage.Journal;

/**
 * When a run stops: the user's limits, and every rule that applies them. An absent limit is {@link
 * #NONE}, and an absent target is NaN.
 *
 * @param target in the user's sign
 */
public record StopRules(long evaluations, long generations, double target, long nanos, long stall)
    implements Serializable {
  public static final long NONE = Long.MAX_VALUE;

  /** An expensive run with no cap on evaluations plans for this many rounds of its slots. */
  static final long PLANNED_ROUNDS = 40;

  private static final int USUAL_POPULATION = 100;
  private static final long FEWEST_FAILURES = 10;
  private static final long MOST_FAILURES = 2000;
  private static final long MOST_EXPENSIVE_FAILURES = 30;

  /** With no cap on evaluations, this many repeats in a row show that no new point will come. */
  private static final long MOST_REPEATS = 10_000;

  /** The constants of the public {@code StopReason}. Checkpoints store their names. */
  public enum Reason {
    EVALUATIONS,
    GENERATIONS,
    TARGET,
    TIME,
    STALL,
    FAILURES,
    FIXED,
    LISTENER,
    INTERRUPTED
  }

  /** What the rules read of a run. */
  public interface RunProgress {
    RunStatistics statistics();

    boolean hasBudget();

    /**
     * Returns false while the statistics depend on timing, as when some islands are ahead of
     * others. Rules that promise the same bits wait until it is true.
     */
    default boolean isAtBarrier() {
      return true;
    }
  }

  /** Ends a run in mid-generation, because no evaluation has succeeded. */
  static final class NothingSucceeds extends CancellationException {
    private static final long serialVersionUID = 1;
  }

  static StopRules read(Settings search) {
    return new StopRules(
        search
            .optionalWhole(
                "evaluations",
                "by the problem's size, where nothing else limits the run",
                1,
                NONE,
                "the most evaluations")
            .orElse(NONE),
        search
            .optionalWhole(
                "generations", "none", 0, NONE, "the most generations after the first population")
            .orElse(NONE),
        search
            .optionalNumber(
                "target",
                "none",
                -Double.MAX_VALUE,
                Double.MAX_VALUE,
                "stop at a feasible value this good")
            .orElse(Double.NaN),
        search
            .duration("time", "none", "the longest search, such as \"2h\"")
            .map(Duration::toNanos)
            .orElse(NONE),
        search
            .optionalWhole(
                "stall", "none", 1, NONE, "stop after this many generations with no gain")
            .orElse(NONE));
  }

  /** Returns why a run must stop now, if it must. */
  public Optional<Reason> check(
      Problem problem, RunProgress run, long repeatsInARow, long elapsedNanos) {
    RunStatistics statistics = run.statistics();
    if (run.isAtBarrier()) {
      boolean failed = statistics.best().failed();
      if (failed && (statistics.evaluations() >= allowedFailures(problem) || !run.hasBudget())) {
        return Optional.of(Reason.FAILURES);
      }
      if (reachesTarget(problem, statistics.best())) {
        return Optional.of(Reason.TARGET);
      }
      if (!run.hasBudget()) {
        return Optional.of(
            problem.space().box().dimension() == 0 ? Reason.FIXED : Reason.EVALUATIONS);
      }
      if (statistics.evaluatedGenerations() > generations) {
        return Optional.of(Reason.GENERATIONS);
      }
      if (!failed && statistics.generations() - statistics.bestGeneration() >= stall) {
        return Optional.of(Reason.STALL);
      }
    }
    if (evaluations == NONE && repeatsInARow >= MOST_REPEATS) {
      return Optional.of(Reason.STALL);
    }
    boolean late = elapsedNanos >= nanos && statistics.evaluations() > 0;
    return late ? Optional.of(Reason.TIME) : Optional.empty();
  }

  /** Returns the last generation that islands may evaluate before the rules must be checked. */
  long lastGenerationBeforeCheck(Problem problem, RunStatistics statistics) {
    // While nothing has succeeded, or evaluations are expensive, check after every generation.
    long last =
        statistics.best().failed() || problem.function().expensive()
            ? statistics.evaluatedGenerations()
            : statistics.bestGeneration() + Math.min(stall, Long.MAX_VALUE / 2);
    return Math.min(last, generations);
  }

  /**
   * Throws {@link NothingSucceeds} once a run's first evaluations have all failed, so that a wide
   * generation of a broken simulator is not paid for in full. They are chosen by number, because
   * crashes end sooner than successes.
   */
  void checkFailures(Problem problem, int searches, Journal journal) {
    if (journal.allFailed(
        LongStream.range(0, allowedFailures(problem))
            .mapToObj(i -> new Evaluation.Id((int) (i % searches), i / searches)))) {
      throw new NothingSucceeds();
    }
  }

  /** Returns how many evaluations may fail before the first success. */
  long allowedFailures(Problem problem) {
    long most = problem.function().expensive() ? MOST_EXPENSIVE_FAILURES : MOST_FAILURES;
    return Math.max(FEWEST_FAILURES, Math.min(most, plannedEvaluations(problem) / 20));
  }

  public boolean reachesTarget(Problem problem, Individual best) {
    return best.violation() == 0 && best.value() <= problem.signed(target);
  }

  /** Returns the cap on evaluations: the user's, or a default where no limit would end the run. */
  public long budget(Problem problem) {
    return hasDefaultBudget() ? plannedEvaluations(problem) : evaluations;
  }

  boolean hasDefaultBudget() {
    return evaluations == NONE && generations == NONE && nanos == NONE && stall == NONE;
  }

  /**
   * Returns the evaluations that algorithms plan for on so many slots. The default budget does not
   * grow with the slots, since evaluations cost money.
   */
  long plannedEvaluations(Problem problem, int slots) {
    long narrow = plannedEvaluations(problem);
    if (budget(problem) != NONE
        || !problem.function().expensive()
        || slots <= FullRounds.DEFAULT_SLOTS) {
      return narrow;
    }
    // A generation takes a round or more. Another limit may end the run before the last one.
    long mostRounds = nanos == NONE && stall == NONE ? Integer.MAX_VALUE : PLANNED_ROUNDS;
    return Math.max(narrow, slots * (Math.min(generations, mostRounds - 1) + 1));
  }

  /** Returns the evaluations that algorithms plan for on one slot. */
  public long plannedEvaluations(Problem problem) {
    long dimension = problem.space().box().dimension();
    if (evaluations != NONE) {
      return evaluations;
    }
    return problem.function().expensive()
        ? Math.max(100, 30 * dimension)
        : Math.min(3_000_000, Math.max(100_000, 10_000 * dimension));
  }

  /** Returns a rough guess at a run's length, or 0 where only a clock or a stall will end it. */
  public double likelyEvaluations(Problem problem) {
    long most = budget(problem);
    return most == NONE && generations == NONE
        ? 0
        : Math.min((double) most, USUAL_POPULATION * (double) generations);
  }
}
