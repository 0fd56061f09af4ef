package org.skerry.internal.evaluation;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.model.Scores;
import org.skerry.internal.search.Generation;

/**
 * Scores on the driver: on the calling thread where a round is too short to share, otherwise on all
 * threads.
 */
final class ThreadEvaluator implements Evaluator {
  /**
   * Below this, waking threads and moving the population between caches costs more than it saves.
   */
  private static final double SHARING_NANOS = 500_000;

  /** Short enough to even out the threads and to notice an interrupt. */
  private static final double PIECE_NANOS = 100_000;

  /** Reading the clock costs as much as a cheap evaluation, so short rounds are only sampled. */
  private static final int TIMED_EVERY = 16;

  private static final double UNTIMED_NANOS = 20_000;

  private final Venue venue;
  private final KeptPoints kept;
  private @Nullable Worker own;
  private double nanosEach = Double.NaN;
  private int rounds;

  ThreadEvaluator(Venue venue) {
    this.venue = venue;
    this.kept = new KeptPoints(venue.problem().space().box().dimension());
  }

  @Override
  public Generation evaluate(Round round, Scores scores) {
    double work = nanosEach * round.count();
    if (!(work < SHARING_NANOS)) {
      return share(round, scores, work);
    }
    if (own == null) {
      own = new Worker(venue.here().problem());
    }
    if (work < UNTIMED_NANOS && ++rounds % TIMED_EVERY != 0) {
      return own.evaluate(round, scores);
    }
    long start = System.nanoTime();
    Generation points = own.evaluate(round, scores);
    learn((double) (System.nanoTime() - start) / round.count());
    return points;
  }

  private Generation share(Round round, Scores scores, double work) {
    Site site = venue.here();
    boolean keeps = kept.prepare(round);
    int pieces =
        Double.isNaN(work) ? round.count() : (int) Math.min(round.count(), work / PIECE_NANOS);
    LongAdder busy = new LongAdder();
    venue
        .crew()
        .forEach(
            pieces,
            venue.threads(),
            piece ->
                busy.add(
                    site.withWorker(
                        worker -> {
                          long start = System.nanoTime();
                          if (keeps) {
                            worker.scoreAndKeep(round.part(piece, pieces), scores, kept);
                          } else {
                            worker.score(round.part(piece, pieces), scores, 0);
                          }
                          return System.nanoTime() - start;
                        })));
    learn(busy.doubleValue() / round.count());
    return keeps ? kept : round.generation();
  }

  /** One pause of the collector must not pass for a slower objective. */
  private void learn(double measured) {
    nanosEach = Double.isNaN(nanosEach) ? measured : Math.min(measured, 1 + 2 * nanosEach);
  }
}
