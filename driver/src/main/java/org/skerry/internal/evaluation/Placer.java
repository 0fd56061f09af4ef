package org.skerry.internal.evaluation;

import java.util.function.Consumer;
import org.skerry.internal.plan.Plan.Placement;

/**
 * Decides, from measured times, whether the next piece of work goes to executors. No result depends
 * on it.
 */
public final class Placer {
  public static final String CANDIDATES = "candidates in a generation";

  private final Venue venue;
  private final Placement placement;
  private final Consumer<String> note;
  private final Consumer<String> warn;
  private final boolean measures;
  private final Race race;
  private boolean toldDriver;
  private boolean warned;
  private boolean toldExecutors;

  public Placer(Venue venue, Placement placement, Consumer<String> note, Consumer<String> warn) {
    this.venue = venue;
    this.placement = placement;
    this.note = note;
    this.warn = warn;
    this.measures =
        placement == Placement.AUTO
            && !venue.cluster().isLocal()
            && venue.cluster().mostSlots() > venue.threads()
            && !venue.problem().model().expensive();
    this.race = new Race(venue.threads(), venue.cluster()::slots);
  }

  /** Returns whether the choice depends on times. */
  boolean measures() {
    return measures;
  }

  /** Returns whether all work goes to executors, whatever it costs. */
  public boolean alwaysExecutors() {
    return placement == Placement.EXECUTORS
        || (placement == Placement.AUTO && venue.problem().model().expensive());
  }

  /** Returns whether the driver is to be timed, on little work, before the next choice. */
  public boolean needsSample() {
    return measures && race.needsSample();
  }

  public boolean toExecutors(Load load) {
    return measures ? race.executorsWin(load) : alwaysExecutors();
  }

  /** Learns from work on the driver. The pace is one thread's time for an evaluation. */
  public void ranOnDriver(double pace, long elapsed) {
    if (measures) {
      race.ranOnDriver(pace, (double) elapsed);
    }
  }

  /** Learns from a job, timed by {@link Venue#clock}. */
  public void ranOnExecutors(Load load, double pace, long elapsed) {
    if (measures) {
      race.ranOnExecutors(load, pace, (double) elapsed);
    }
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
}
