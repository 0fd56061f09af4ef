package org.skerry.internal.run;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import org.skerry.internal.evaluation.Site;
import org.skerry.internal.evaluation.Venue;

/**
 * Sails islands on the driver's threads. Where they outnumber the threads they take turns, so that
 * all end their leg together and no thread waits for the last one.
 */
final class Shifts {
  private static final int TURNS_IN_LEG = 8;

  /** Worth moving a population to another core's cache. */
  private static final double SHORTEST_TURN_NANOS = 2e6;

  private final Venue venue;

  Shifts(Venue venue) {
    this.venue = venue;
  }

  /** Returns the time that the islands took, in sum. A generation's time may be NaN. */
  long sail(List<Island> islands, Island.Leg leg, double nanosPerGeneration) {
    long turn = generationsInTurn(islands, leg, nanosPerGeneration);
    Site site = venue.here();
    Queue<Island> waiting = new ConcurrentLinkedQueue<>(islands);
    LongAdder busy = new LongAdder();
    long start = System.nanoTime();
    int hands = Math.min(islands.size(), venue.threads());
    venue
        .crew()
        .forEach(
            hands,
            hands,
            unused -> {
              for (Island island = waiting.poll(); island != null; island = waiting.poll()) {
                long end = Math.min(leg.batches(), island.tally().batches() + turn);
                island.sail(site, leg.until(end).after(start));
                busy.add(island.busyNanos());
                // One that stopped short of its turn's end has met a limit.
                if (island.tally().batches() == end && end < leg.batches()) {
                  waiting.add(island);
                }
              }
            });
    return busy.sum();
  }

  private long generationsInTurn(List<Island> islands, Island.Leg leg, double nanosPerGeneration) {
    if (venue.threads() == 1 || islands.size() <= venue.threads()) {
      return leg.batches();
    }
    long generations = leg.batches() - islands.get(0).tally().batches();
    long shortest = (long) Math.min((double) generations, SHORTEST_TURN_NANOS / nanosPerGeneration);
    return Math.max(1, Math.max(shortest, generations / TURNS_IN_LEG));
  }
}
