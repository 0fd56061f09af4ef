package org.skerry.internal.execution;

import java.util.OptionalDouble;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Measures an expensive run's busy slot-seconds against those that its cluster had. Both sums grow
 * only when an evaluation ends and are saved together, so they cover the same time however often
 * the run is stopped or killed. Safe for concurrent use.
 */
public final class SlotUse implements Persistent {
  private double busySeconds;
  private double availableSeconds;
  private long countedUntil;

  /** Starts to count the time, from this reading of the run's clock. */
  public synchronized void start(long nanos) {
    countedUntil = nanos;
  }

  /** Counts an evaluation that has just ended, on a cluster that has so many slots now. */
  public synchronized void add(double evaluationSeconds, int slots, long nanos) {
    busySeconds += evaluationSeconds;
    if (nanos - countedUntil > 0) {
      availableSeconds += slots * (double) (nanos - countedUntil) / 1e9;
      countedUntil = nanos;
    }
  }

  /** Returns a share from 0 to 1, or nothing until an evaluation has been counted. */
  public synchronized OptionalDouble share() {
    return availableSeconds > 0
        ? OptionalDouble.of(Math.min(1, busySeconds / availableSeconds))
        : OptionalDouble.empty();
  }

  @Override
  public synchronized void persist(State state) {
    busySeconds = state.of("busySeconds", busySeconds);
    availableSeconds = state.of("availableSeconds", availableSeconds);
  }
}
