package org.skerry.internal.evaluation;

import java.io.Serializable;
import org.skerry.internal.model.Scores;
import org.skerry.internal.search.Generation;

/**
 * Broadcasts the generation; each task builds and scores a range of it, and only scores come back.
 */
final class ClusterEvaluator implements Evaluator {
  private final Venue venue;
  private double nanosEach = Double.NaN;

  ClusterEvaluator(Venue venue) {
    this.venue = venue;
  }

  /** Returns the time that a task took for a candidate in the last round; NaN before the first. */
  double nanosEach() {
    return nanosEach;
  }

  @Override
  public Generation evaluate(Round round, Scores scores) {
    Cluster cluster = venue.cluster();
    int parts = JobCost.tasks(round.count(), nanosEach, cluster.slots());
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
