package org.skerry.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skerry.StopReason;
import org.skerry.internal.evaluation.Cluster;
import org.skerry.internal.evaluation.Dispatcher;
import org.skerry.internal.evaluation.Journal;
import org.skerry.internal.evaluation.ThreadCluster;
import org.skerry.internal.evaluation.Venue;
import org.skerry.internal.math.Simd;
import org.skerry.internal.math.Twins;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Limits;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.storage.Folder;

/**
 * Runs a plan on a problem until a stop rule holds or the thread is interrupted, with checkpoints
 * on the way.
 */
public final class Engine {
  private static final long LEAST_CHECKPOINT_GAP_NANOS = 1_000_000_000;

  /** The gap as a multiple of a checkpoint's own time, which keeps their cost under 1%. */
  private static final long CHECKPOINT_SPACING = 200;

  /** What saving is taken to cost before it has been timed. */
  private static final double SAVING_NANOS_PER_BYTE = 3;

  /** The least time that islands get, so that a run with a tiny time limit still has a result. */
  private static final long LEAST_LEG_NANOS = 10_000_000;

  /** With no cap on evaluations, this many repeats in a row show that no new point will come. */
  private static final long MOST_REPEATS = 10_000;

  private final Plan plan;
  private final Venue venue;
  private final Observer observer;
  private final Journal journal;
  private final StopRules rules;
  private final List<History> histories;
  private final Course course;
  private final @Nullable Checkpoints checkpoints;
  private final long origin;
  private long nextCheckpoint;

  private Engine(
      Plan plan, Venue venue, Journal journal, @Nullable Folder folder, Observer observer) {
    this.plan = plan;
    this.venue = venue;
    this.observer = observer;
    this.journal = journal;
    this.rules = new StopRules(venue.problem(), plan);
    this.histories =
        Stream.generate(() -> new History(folder != null)).limit(plan.searches()).toList();
    this.course = Courses.create(plan, venue, journal, histories, observer);
    this.checkpoints = folder == null ? null : new Checkpoints(folder);
    double secondsBefore =
        checkpoints == null ? 0 : checkpoints.restore(course, histories, observer::warn);
    if (course instanceof AsyncRun async) {
      async.replay(journal.evaluations());
    }
    double savingNanos =
        SAVING_NANOS_PER_BYTE * Preflight.searchBytes(venue.problem(), plan) * plan.searches();
    long now = venue.clock();
    this.origin = now - (long) (secondsBefore * 1e9);
    scheduleCheckpoint(now, (long) savingNanos);
  }

  /** Runs on the calling thread alone, and keeps nothing. */
  public static Outcome runHere(Problem problem, Plan plan, Observer observer) {
    return run(problem, plan, Resources.ONE_THREAD, observer);
  }

  /**
   * Runs to the end. An interrupt ends the run with {@link StopReason#INTERRUPTED}, and is cleared.
   */
  public static Outcome run(Problem problem, Plan plan, Resources resources, Observer observer) {
    Cluster given = resources.cluster();
    if (given == null) {
      Preflight.check(problem, plan);
    } else {
      Preflight.check(problem, plan, given);
    }
    explain(problem, plan, observer);
    if (plan.limits().likelyEvaluations(problem) * problem.space().box().dimension()
        > Twins.PAYING_WORK) {
      Simd.wantAtOnce(true);
    }
    Plan placed = given == null ? plan.on(Plan.Placement.DRIVER) : plan;
    try (Cluster threads = new ThreadCluster(resources.threads());
        Journal journal =
            new Journal(
                problem, problem.model().expensive() ? resources.folder() : null, observer::warn);
        Venue venue =
            new Venue(
                problem,
                given == null || Courses.staysOnDriver(problem, plan, given) ? threads : given,
                resources.threads(),
                observer::warn)) {
      return new Engine(placed, venue, journal, resources.folder(), observer).runToEnd();
    }
  }

  private static void explain(Problem problem, Plan plan, Observer observer) {
    for (int island = 0;
        problem.space().box().dimension() > 0 && island < Preflight.distinctAlgorithms(plan);
        island++) {
      plan.algorithm(island)
          .explain(new Seat(problem, plan, island).context())
          .ifPresent(observer::note);
    }
  }

  private Outcome runToEnd() {
    StopReason reason;
    try {
      reason = loop();
      if (reason != StopReason.INTERRUPTED && reason != StopReason.FAILURES) {
        course.finish();
      }
    } catch (Dispatcher.NothingSucceeds e) {
      reason = StopReason.FAILURES;
    } catch (CancellationException e) {
      reason = StopReason.INTERRUPTED;
    }
    // A pending interrupt would break the writing of the checkpoint.
    boolean unused = Thread.interrupted();
    return save(Optional.of(reason));
  }

  private StopReason loop() {
    long now = venue.clock();
    while (true) {
      Optional<StopReason> reason =
          course.isSettled() ? rules.reason(course.tally(), course.hasBudget()) : Optional.empty();
      if (reason.isPresent()) {
        return reason.get();
      }
      if (plan.limits().evaluations() == Limits.NONE && journal.repeatsInARow() >= MOST_REPEATS) {
        return StopReason.STALL;
      }
      long nanosLeft = plan.limits().nanos() - (now - origin);
      if (nanosLeft <= 0 && course.tally().evaluations() > 0) {
        return StopReason.TIME;
      }
      if (Thread.interrupted()) {
        return StopReason.INTERRUPTED;
      }
      if (checkpoints != null && now - nextCheckpoint >= 0) {
        observer.saved(save(Optional.empty()));
        long saved = venue.clock();
        scheduleCheckpoint(saved, saved - now);
      }
      course.advance(Math.max(nanosLeft, LEAST_LEG_NANOS));
      now = venue.clock();
      if (!observer.progress(course.tally(), (double) (now - origin) / 1e9)) {
        return StopReason.LISTENER;
      }
    }
  }

  private void scheduleCheckpoint(long now, long savingNanos) {
    nextCheckpoint = now + Math.max(LEAST_CHECKPOINT_GAP_NANOS, CHECKPOINT_SPACING * savingNanos);
  }

  private Outcome save(Optional<StopReason> reason) {
    Checkpoints.Summary summary =
        new Checkpoints.Summary(
            reason, course.tallies(), histories, (double) (venue.clock() - origin) / 1e9);
    if (checkpoints != null) {
      checkpoints.save(summary, course);
    }
    return summary.outcome(journal.evaluations());
  }
}
