package org.skerry.internal.evaluation;

import java.io.Serializable;
import org.skerry.internal.model.Scores;
import org.skerry.internal.search.Generation;

/**
 * Broadcasts the generation; each task builds and scores a range of it, and only scores come back.
 */
final class ClusterEvaluator implements TimedEvaluator {
  /**
   * Tasks this long make their overhead small, and more of them even out slow and fast executors.
   */
  private static final double TASK_NANOS = 1e9;

  private final Venue venue;
  private double nanosEach = Double.NaN;

  ClusterEvaluator(Venue venue) {
    this.venue = venue;
  }

  @Override
  public double nanosEach() {
    return nanosEach;
  }

  @Override
  public Generation evaluate(Round round, Scores scores) {
    Cluster cluster = venue.cluster();
    long slots = cluster.slots();
    long waves = Math.max(1, (long) (nanosEach * round.count() / (double) slots / TASK_NANOS));
    int parts = (int) Math.min(round.count(), slots * waves);
    long[] busy = {0};
    try (Cluster.Shared<Round> shared = cluster.attach(round)) {
      cluster.run(
          parts,
          new ScoreRange(venue.deployment(), shared, parts),
          (scored, part) -> {
            scores.copy(scored.scores(), 0, round.part(part, parts).from(), scored.scores().size());
            busy[0] += scored.nanos();
          });
    }
    nanosEach = (double) busy[0] / round.count();
    return round.generation();
  }

  private record ScoreRange(Deployment deployment, Cluster.Shared<Round> round, int parts)
      implements Cluster.Task<Integer, TimedScores>, Serializable {
    @Override
    public TimedScores run(Integer part) {
      return TimedScores.of(deployment.site(), round.get().part(part, parts));
    }
  }
}
