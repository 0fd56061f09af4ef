package org.skerry.internal.evaluation;

import java.util.function.Consumer;
import org.skerry.internal.plan.Plan.Placement;

/**
 * Decides, from measured times, whether the next piece of work goes to executors. No result depends
 * on it.
 */
public final class Placer {
  public static final String CANDIDATES = "candidates in a generation";

  /** What a job on executor processes is taken to cost until one has been timed. */
  private static final double USUAL_OVERHEAD_NANOS = 30e6;

  /**
   * Work on the driver after which a measured overhead is forgotten, so that executors get another
   * try.
   */
  private static final double MEMORY_NANOS = 60e9;

  private final Venue venue;
  private final Placement placement;
  private final Consumer<String> note;
  private final Consumer<String> warn;
  private double overhead = USUAL_OVERHEAD_NANOS;
  private boolean toldDriver;
  private boolean warned;
  private boolean toldExecutors;

  public Placer(Venue venue, Placement placement, Consumer<String> note, Consumer<String> warn) {
    this.venue = venue;
    this.placement = placement;
    this.note = note;
    this.warn = warn;
  }

  /** Returns whether the choice depends on times. */
  public boolean measures() {
    return placement == Placement.AUTO
        && !venue.cluster().isLocal()
        && venue.cluster().mostSlots() > venue.threads()
        && !venue.problem().model().expensive();
  }

  /** Returns whether all work goes to executors, whatever it costs. */
  public boolean alwaysExecutors() {
    return placement == Placement.EXECUTORS
        || (placement == Placement.AUTO && venue.problem().model().expensive());
  }

  /** Chooses for {@code count} pieces of work of this time each. */
  public boolean toExecutors(int count, double nanosEach) {
    boolean executors = alwaysExecutors();
    if (measures()) {
      double here = turns(count, venue.threads()) * nanosEach;
      executors =
          here > overhead && here > overhead + turns(count, venue.cluster().slots()) * nanosEach;
      if (!executors) {
        overhead += (USUAL_OVERHEAD_NANOS - overhead) * Math.min(1, here / MEMORY_NANOS);
      }
    }
    return executors;
  }

  /**
   * Learns from a job that ran on executors. The first is slow while they warm up, so each counts
   * only so much.
   */
  public void ranOnExecutors(int count, double nanosEach, long elapsed) {
    double measured = (double) elapsed - turns(count, venue.cluster().slots()) * nanosEach;
    overhead += 0.2 * (Math.max(0, Math.min(measured, 1.5 * overhead + 1e6)) - overhead);
  }

  /** Tells the user of each place once, and warns where the work cannot fill the cluster. */
  public void tell(boolean executors, int count, String pieces) {
    if (executors && !warned && count < venue.cluster().slots()) {
      warned = true;
      warn.accept(
          count
              + " "
              + pieces
              + " cannot fill "
              + venue.cluster().slots()
              + " slots; raise the population or the number of islands");
    }
    if (executors && !toldExecutors) {
      toldExecutors = true;
      int slots = venue.cluster().slots();
      note.accept("placement: executors (" + slots + (slots == 1 ? " slot)" : " slots)"));

    } else if (!executors && !toldDriver) {
      toldDriver = true;
      note.accept(
          "placement: driver"
              + (placement == Placement.AUTO
                  ? ", whose own threads are faster here than a round on Spark"
                  : ""));
    }
  }

  private static double turns(int count, int slots) {
    return Math.ceil((double) count / slots);
  }
}
