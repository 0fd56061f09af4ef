package org.skerry.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.skerry.internal.evaluation.Cluster;
import org.skerry.internal.evaluation.Dispatcher;
import org.skerry.internal.evaluation.Evaluation;
import org.skerry.internal.evaluation.Evaluator;
import org.skerry.internal.evaluation.Journal;
import org.skerry.internal.evaluation.PlacedEvaluator;
import org.skerry.internal.evaluation.Placer;
import org.skerry.internal.evaluation.Round;
import org.skerry.internal.evaluation.Venue;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Plan;

/** Puts together the course of a plan's mode. */
final class Courses {
  private Courses() {}

  static Course create(
      Plan plan, Venue venue, Journal journal, List<History> histories, Observer observer) {
    Problem problem = venue.problem();
    Placer placer = new Placer(venue, plan.placement(), observer::note, observer::warn);
    Dispatcher dispatcher =
        problem.model().expensive()
            ? new Dispatcher(
                venue, journal, new StopRules(problem, plan).firstEvaluations(plan.searches()))
            : null;
    if (placer.alwaysExecutors()) {
      // Now, since starting Spark is no part of the search's time.
      venue.deployment();
    }
    if (plan.mode() == Plan.Mode.ASYNC && problem.space().box().dimension() > 0) {
      return new AsyncRun(
          new Seat(problem, plan, 0),
          venue,
          request ->
              dispatcher == null ? Dispatcher.run(venue, request) : answer(dispatcher, request),
          histories.get(0),
          observer);
    }
    if (plan.mode() == Plan.Mode.ISLANDS) {
      if (dispatcher != null) {
        Round first = new SearchRun(problem, plan, 0, Observer.SILENT).nextRound();
        placer.tell(
            placer.alwaysExecutors(),
            plan.searches() * first.generation().size(),
            Placer.CANDIDATES);
      }
      return new Archipelago(
          problem,
          plan,
          new Fleet(venue, placer, dispatcher, Preflight.searchBytes(problem, plan)),
          histories);
    }
    Evaluator evaluator =
        dispatcher == null
            ? new PlacedEvaluator(venue, placer)
            : (round, scores) -> {
              placer.tell(placer.alwaysExecutors(), round.generation().size(), Placer.CANDIDATES);
              return dispatcher.evaluate(round, scores);
            };
    return new MasterWorker(new SearchRun(problem, plan, 0, observer), evaluator, histories.get(0));
  }

  /**
   * Returns whether a run has no use for this cluster. Local executors are the driver's own cores,
   * with overhead added.
   */
  static boolean staysOnDriver(Problem problem, Plan plan, Cluster cluster) {
    return plan.placement() == Plan.Placement.DRIVER
        || (plan.placement() == Plan.Placement.AUTO
            && cluster.isLocal()
            && !problem.model().expensive());
  }

  private static Evaluation answer(Dispatcher dispatcher, Evaluation.Request request) {
    List<Evaluation> result = new ArrayList<>();
    dispatcher.answer(List.of(request), result::add);
    return result.get(0);
  }
}
