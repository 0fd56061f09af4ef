package org.skerry.internal.evaluation;

import org.skerry.internal.model.Scores;
import org.skerry.internal.search.Generation;

/** Sends each round where the {@link Placer} says. */
public final class PlacedEvaluator implements TimedEvaluator {
  private final Venue venue;
  private final Placer placer;
  private final TimedEvaluator driver;
  private final TimedEvaluator executors;
  private TimedEvaluator last;

  public PlacedEvaluator(Venue venue, Placer placer) {
    this.venue = venue;
    this.placer = placer;
    this.driver = new ThreadEvaluator(venue);
    this.executors = new ClusterEvaluator(venue);
    this.last = driver;
  }

  @Override
  public double nanosEach() {
    return last.nanosEach();
  }

  @Override
  public Generation evaluate(Round round, Scores scores) {
    if (Double.isNaN(nanosEach()) && placer.measures()) {
      // One candidate a thread shows the cost, without trapping a slow generation on the driver.
      int sampled = Math.min(round.to(), round.from() + venue.threads());
      driver.evaluate(round.range(round.from(), sampled), scores);
      if (sampled < round.to()) {
        evaluate(round.range(sampled, round.to()), scores);
      }
      return round.generation();
    }
    boolean toExecutors = placer.toExecutors(round.count(), nanosEach());
    placer.tell(toExecutors, round.generation().size(), Placer.CANDIDATES);
    if (!toExecutors) {
      last = driver;
      return driver.evaluate(round, scores);
    }
    last = executors;
    long start = System.nanoTime();
    Generation points = executors.evaluate(round, scores);
    placer.ranOnExecutors(round.count(), nanosEach(), System.nanoTime() - start);
    return points;
  }
}
