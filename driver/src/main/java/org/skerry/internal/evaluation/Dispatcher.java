package org.skerry.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.Generation;

/**
 * Scores expensive points one to a task, so that a slow one holds up no other, and through the
 * journal, so that none is run twice. Safe for concurrent use.
 */
public final class Dispatcher implements Evaluator {
  /** Ends a run in mid-generation, because no evaluation has succeeded. */
  public static final class NothingSucceeds extends CancellationException {
    private static final long serialVersionUID = 1;
  }

  private final Venue venue;
  private final Journal journal;
  private final List<Evaluation.Id> first;
  private final Map<Object, CountDownLatch> running = new ConcurrentHashMap<>();

  /**
   * Gives up once the {@code first} evaluations have all failed and none has succeeded. They go by
   * number, not by when they end, since crashes end sooner than successes.
   */
  public Dispatcher(Venue venue, Journal journal, List<Evaluation.Id> first) {
    this.venue = venue;
    this.journal = journal;
    this.first = first;
  }

  /** Scores one point on the cluster, with no journal. */
  public static Evaluation run(Venue venue, Evaluation.Request request) {
    List<Evaluation> result = new ArrayList<>();
    venue
        .cluster()
        .map(
            List.of(request),
            new ScorePoint(venue.deployment()),
            (timed, unused) -> result.add(request.finished(timed)));
    return result.get(0);
  }

  @Override
  public Generation evaluate(Round round, Scores scores) {
    List<Evaluation.Request> requests = new ArrayList<>();
    Scratch scratch = new Scratch();
    for (int i = round.from(); i < round.to(); i++) {
      double[] point = new double[venue.problem().space().box().dimension()];
      round.generation().build(i, point, scratch);
      requests.add(
          new Evaluation.Request(
              new Evaluation.Id(round.island(), round.firstEvaluation() + i),
              point,
              round.noiseRoot()));
    }
    answer(
        requests,
        evaluation ->
            evaluation.storeIn(scores, (int) (evaluation.id().number() - round.firstEvaluation())));
    return round.generation();
  }

  /** Hands over each request's evaluation once it is in the journal. */
  public void answer(List<Evaluation.Request> requests, Consumer<Evaluation> results) {
    List<Evaluation.Request> own = new ArrayList<>();
    List<Evaluation.Request> waiting = new ArrayList<>();
    try {
      for (Evaluation.Request request : requests) {
        // Under the journal's lock, so that a twin is seen either running or finished.
        synchronized (journal) {
          journal
              .answer(request)
              .ifPresentOrElse(
                  results,
                  () ->
                      (running.putIfAbsent(journal.keyOf(request), new CountDownLatch(1)) == null
                              ? own
                              : waiting)
                          .add(request));
        }
      }
      runAll(own, results);
    } finally {
      own.forEach(this::release);
    }
    if (!waiting.isEmpty()) {
      waiting.forEach(this::awaitTwin);
      answer(waiting, results);
    }
  }

  private void runAll(List<Evaluation.Request> requests, Consumer<Evaluation> results) {
    if (requests.isEmpty()) {
      return;
    }
    venue
        .cluster()
        .map(
            requests,
            new ScorePoint(venue.deployment()),
            (timed, index) -> {
              Evaluation evaluation = requests.get(index).finished(timed);
              journal.add(evaluation);
              results.accept(evaluation);
              if (journal.allFailed(first)) {
                throw new NothingSucceeds();
              }
            });
    journal.sync();
  }

  private void release(Evaluation.Request request) {
    CountDownLatch done = running.remove(journal.keyOf(request));
    if (done != null) {
      done.countDown();
    }
  }

  private void awaitTwin(Evaluation.Request request) {
    CountDownLatch done = running.get(journal.keyOf(request));
    try {
      if (done != null) {
        done.await();
      }
    } catch (InterruptedException e) {
      throw new CancellationException("interrupted");
    }
  }

  private record ScorePoint(Deployment deployment)
      implements Cluster.Task<Evaluation.Request, TimedScores> {
    @Override
    public TimedScores run(Evaluation.Request request) {
      return TimedScores.of(deployment.site(), request.round());
    }
  }
}
