package org.skerry.internal.evaluation;

import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts whether executors would beat the driver's threads: from the driver's measured pace and
 * the {@link JobCost}, corrected by how past jobs went. It reads no clock.
 */
final class Race {
  /** An objective's first calls are slow, so the driver's pace counts only after this long. */
  private static final double SAMPLE_NANOS = 150e6;

  /** The very first step may be all loading of classes, so it counts alone only from this long. */
  private static final double LONE_STEP_NANOS = 3e9;

  /** Executors are slow at first too, so one job can raise the correction only by this factor. */
  private static final double STEEPEST_RISE = 1.3;

  /** Over this long on the driver, and this many jobs' time, executors earn another try. */
  private static final double MEMORY_NANOS = 60e9;

  private static final double MEMORY_JOBS = 30;

  private record Job(Load load, double nanos) {}

  private final int threads;
  private final IntSupplier slots;
  private long steps;
  private double sampledNanos;
  private double nanosPerEvaluation;
  private double correction = 1;
  private double memoryNanos = MEMORY_NANOS;

  /** The last job, until the driver has been timed again. */
  private @Nullable Job lastJob;

  /** Asking for the slots starts Spark, so that is done only where it might pay. */
  Race(int threads, IntSupplier slots) {
    this.threads = threads;
    this.slots = slots;
  }

  /** Returns whether the driver is to be timed, on little work, before the next choice. */
  boolean needsSample() {
    return sampledNanos < (steps == 1 ? LONE_STEP_NANOS : SAMPLE_NANOS);
  }

  boolean executorsWin(Load load) {
    double here = JobCost.turns(load.pieces(), threads) * nanosEach(load);
    boolean win =
        !needsSample()
            && here > correction * JobCost.JOB_NANOS
            && here > correction * modelled(load);
    if (!win && lastJob != null && !needsSample()) {
      // The jobs may have been slow because the objective has become so.
      sampledNanos = 0;
    }
    return win;
  }

  void ranOnDriver(double pace, double elapsed) {
    // One pause of the machine must not pass for a slower objective.
    nanosPerEvaluation = sampledNanos == 0 ? pace : Math.min(pace, 1 + 2 * nanosPerEvaluation);
    sampledNanos += elapsed;
    steps++;
    if (lastJob == null) {
      correction += (1 - correction) * Math.min(1, elapsed / memoryNanos);
    } else if (!needsSample()) {
      correction = lastJob.nanos / modelled(lastJob.load);
      memoryNanos = Math.max(MEMORY_NANOS, MEMORY_JOBS * lastJob.nanos);
      lastJob = null;
    }
  }

  void ranOnExecutors(Load load, double pace, double elapsed) {
    // An objective that has become faster there has most likely become so here.
    nanosPerEvaluation = Math.min(nanosPerEvaluation, pace);
    correction = Math.min(elapsed / modelled(load), STEEPEST_RISE * correction);
    lastJob = new Job(load, elapsed);
  }

  private double modelled(Load load) {
    return JobCost.nanos(load.pieces(), nanosEach(load), slots.getAsInt());
  }

  private double nanosEach(Load load) {
    return nanosPerEvaluation * load.evaluationsEach();
  }
}
