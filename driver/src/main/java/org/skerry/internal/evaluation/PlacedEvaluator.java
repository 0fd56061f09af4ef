package org.skerry.internal.evaluation;

import org.skerry.internal.model.Scores;
import org.skerry.internal.search.Generation;

/** Sends each round where the {@link Placer} says. */
public final class PlacedEvaluator implements Evaluator {
  private static final long SAMPLE_STEP_NANOS = 10_000_000;

  private final Venue venue;
  private final Placer placer;
  private final ThreadEvaluator driver;
  private final ClusterEvaluator executors;

  /** How many candidates each thread gets in the next step of a sample. */
  private long sampleTurns = 1;

  public PlacedEvaluator(Venue venue, Placer placer) {
    this.venue = venue;
    this.placer = placer;
    this.driver = new ThreadEvaluator(venue);
    this.executors = new ClusterEvaluator(venue);
  }

  @Override
  public Generation evaluate(Round round, Scores scores) {
    Round rest = round;
    while (rest.count() > 0) {
      Load load = new Load(rest.count(), 1);
      boolean toExecutors = placer.toExecutors(load);
      if (!placer.needsSample()) {
        placer.tell(toExecutors, round.generation().size(), Placer.CANDIDATES);
        return toExecutors ? onExecutors(rest, load, scores) : onDriver(rest, scores);
      }
      rest = sample(rest, scores);
    }
    return round.generation();
  }

  /**
   * Scores a few candidates and returns the others. That shows their cost, without trapping a slow
   * generation on the driver.
   */
  private Round sample(Round round, Scores scores) {
    int size = (int) Math.min(round.count(), sampleTurns * venue.threads());
    // The objective's set-up is no part of its pace.
    venue.here();
    long start = venue.clock();
    onDriver(round.range(round.from(), round.from() + size), scores);
    boolean brief = venue.clock() - start < SAMPLE_STEP_NANOS;
    if (brief && size < round.count()) {
      sampleTurns *= 2;
    } else if (brief && round.from() == 0) {
      // The run may well end before the sample does.
      placer.tell(false, size, Placer.CANDIDATES);
    }
    return round.range(round.from() + size, round.to());
  }

  private Generation onDriver(Round round, Scores scores) {
    if (!placer.measures()) {
      return driver.evaluate(round, scores);
    }
    long start = venue.clock();
    Generation points = driver.evaluate(round, scores);
    long elapsed = venue.clock() - start;
    placer.ranOnDriver((double) elapsed / JobCost.turns(round.count(), venue.threads()), elapsed);
    return points;
  }

  private Generation onExecutors(Round round, Load load, Scores scores) {
    sampleTurns = 1;
    long start = venue.clock();
    Generation points = executors.evaluate(round, scores);
    placer.ranOnExecutors(load, executors.nanosEach(), venue.clock() - start);
    return points;
  }
}
