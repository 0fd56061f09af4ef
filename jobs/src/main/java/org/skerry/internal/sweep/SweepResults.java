package org.skerry.internal.sweep;

import java.util.List;
import java.util.Objects;

/**
 * The latest design in a sweep's folder, and those of its runs that have finished, in the order of
 * {@link RunNumbering}.
 */
public record SweepResults(SweepDesign design, List<FinishedRun> runs) {

  /** One finished run, which is one row of runs.csv. */
  public record FinishedRun(RunId id, RunMetrics metrics) {
    /** Returns the share of its rounds' slots that had an evaluation. The run must have slots. */
    public double slotUse() {
      long slots = Objects.requireNonNull(id.benchmarkCase().rules().slots());
      return (double) metrics.evaluations() / (double) (slots * byRounds().rounds());
    }

    /** The run must have slots. */
    public RoundMetrics byRounds() {
      return Objects.requireNonNull(metrics.byRounds());
    }
  }
}
