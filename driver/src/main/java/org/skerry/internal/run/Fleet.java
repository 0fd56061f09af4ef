package org.skerry.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.evaluation.Cluster;
import org.skerry.internal.evaluation.Deployment;
import org.skerry.internal.evaluation.Dispatcher;
import org.skerry.internal.evaluation.Load;
import org.skerry.internal.evaluation.PlacedEvaluator;
import org.skerry.internal.evaluation.Placer;
import org.skerry.internal.evaluation.Venue;

/** Takes islands through a leg: each in a partition of its own, or on the driver's threads. */
final class Fleet {
  /** Half of Spark's default limit on the results of one job. */
  private static final double JOB_RESULT_BYTES = 512e6;

  /** Islands of an expensive problem mostly wait, each on a thread of its own. */
  private static final int MOST_WAITING_THREADS = 2000;

  private final Venue venue;
  private final Placer placer;
  private final @Nullable Dispatcher dispatcher;
  private final int islandsInJob;
  private final PlacedEvaluator sampler;
  private final Shifts shifts;
  private double generationSize;

  /** The time of an evaluation in the last leg. */
  private double pace = Double.NaN;

  /** With a dispatcher, islands stay on the driver and send out each evaluation on its own. */
  Fleet(Venue venue, Placer placer, @Nullable Dispatcher dispatcher, double islandBytes) {
    this.venue = venue;
    this.placer = placer;
    this.dispatcher = dispatcher;
    this.shifts = new Shifts(venue);
    this.sampler = new PlacedEvaluator(venue, placer);
    this.islandsInJob = (int) Math.max(1, JOB_RESULT_BYTES / islandBytes);
  }

  /**
   * Sails the islands. One that went to an executor comes back as a new object, through {@code
   * landed}.
   */
  void sail(List<Island> islands, Island.Leg leg, Consumer<Island> landed) {
    if (islands.isEmpty()) {
      return;
    }
    Dispatcher expensive = dispatcher;
    if (expensive != null) {
      long start = System.nanoTime();
      venue
          .crew()
          .forEach(
              islands.size(),
              MOST_WAITING_THREADS,
              i -> islands.get(i).sail(venue.problem(), leg.after(start), expensive));
      return;
    }
    long generations = leg.batches() - islands.get(0).tally().batches();
    Load load = new Load(islands.size(), generationSize * (double) generations);
    boolean toExecutors = placer.toExecutors(load);
    if (placer.needsSample()) {
      timeOneGeneration(islands.get(0), leg);
      return;
    }
    placer.tell(toExecutors, leg.plan().searches(), "islands");
    long before = evaluations(islands);
    long start = venue.clock();
    List<Island> sailed = toExecutors ? onExecutors(islands, leg, landed) : islands;
    long busy =
        toExecutors
            ? sailed.stream().mapToLong(Island::busyNanos).sum()
            : shifts.sail(islands, leg, pace * generationSize);
    long elapsed = venue.clock() - start;
    double evaluations = (double) Math.max(1, evaluations(sailed) - before);
    generationSize = evaluations / islands.size() / (double) generations;
    pace = (double) busy / evaluations;
    if (toExecutors) {
      placer.ranOnExecutors(load, pace, elapsed);
    } else {
      placer.ranOnDriver(pace, elapsed);
    }
  }

  private void timeOneGeneration(Island island, Island.Leg leg) {
    long before = island.tally().evaluations();
    island.sail(venue.here().problem(), leg.until(island.tally().batches() + 1), sampler);
    generationSize = (double) Math.max(1, island.tally().evaluations() - before);
    if (placer.needsSample()) {
      // All of it ran here, and unlike the evaluator's figure, this one has the search's own time.
      placer.ranOnDriver((double) island.busyNanos() / generationSize, island.busyNanos());
    }
  }

  private static long evaluations(List<Island> islands) {
    return islands.stream().mapToLong(island -> island.tally().evaluations()).sum();
  }

  private List<Island> onExecutors(List<Island> islands, Island.Leg leg, Consumer<Island> landed) {
    List<Island> sailed = new ArrayList<>();
    // Tasks that queue share the time that is left, since executors' clocks cannot be compared.
    long turns = Math.floorDiv(islands.size() - 1, venue.cluster().slots()) + 1L;
    Voyage voyage =
        new Voyage(
            venue.deployment(), new Island.Leg(leg.plan(), leg.batches(), leg.nanos() / turns));
    for (int from = 0; from < islands.size(); from += Math.min(islandsInJob, islands.size())) {
      List<Cluster.Shared<Island>> cargo = new ArrayList<>();
      try {
        islands.stream()
            .skip(from)
            .limit(islandsInJob)
            .forEach(island -> cargo.add(venue.cluster().attach(island.packedCopy())));
        venue
            .cluster()
            .map(
                cargo,
                voyage,
                (island, unused) -> {
                  landed.accept(island);
                  sailed.add(island);
                });
      } finally {
        cargo.forEach(Cluster.Shared::close);
      }
    }
    return sailed;
  }

  private record Voyage(Deployment deployment, Island.Leg leg)
      implements Cluster.Task<Cluster.Shared<Island>, Island> {
    @Override
    public Island run(Cluster.Shared<Island> island) {
      Island own = island.get().packedCopy();
      own.sail(deployment.site(), leg);
      return own.packedCopy();
    }
  }
}
