package org.skerry.internal.evaluation;

import java.io.Serializable;
import org.skerry.internal.model.Scores;

/** What a task sends back: the scores of its range, and how long they took. */
public record TimedScores(Scores scores, long nanos) implements Serializable {
  static TimedScores of(Site site, Round range) {
    Scores scores = new Scores(range.count(), site.problem().responses());
    return site.withWorker(
        worker -> {
          long start = System.nanoTime();
          worker.score(range, scores, range.from());
          return new TimedScores(scores, System.nanoTime() - start);
        });
  }
}
