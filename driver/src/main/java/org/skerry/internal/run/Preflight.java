package org.skerry.internal.run;

import java.util.Locale;
import org.skerry.internal.evaluation.Cluster;
import org.skerry.internal.evaluation.JavaForm;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.search.AsyncSearch;
import org.skerry.problem.InvalidInputException;

/** Refuses what cannot run, before anything is allocated, evaluated or written. */
public final class Preflight {
  /** A search's saved state is one array. */
  private static final double MOST_SEARCH_BYTES = 0x1p31;

  /** The rest of a heap is for a search's saved copy, for Spark and for the collector. */
  private static final double HEAP_SHARE = 0.6;

  private Preflight() {}

  /** Checks a run that stays in this JVM. */
  public static void check(Problem problem, Plan plan) {
    if (problem.space().box().dimension() == 0) {
      return;
    }
    for (int island = 0; island < distinctAlgorithms(plan); island++) {
      plan.algorithm(island).check(new Seat(problem, plan, island).context());
    }
    double each = searchBytes(problem, plan);
    requireOnDriver(problem, plan, each * plan.searches());
    require(problem, plan, each, MOST_SEARCH_BYTES, "one search", "");
    if (plan.mode() == Plan.Mode.ASYNC
        && !(plan.algorithm(0).start(new Seat(problem, plan, 0).context())
            instanceof AsyncSearch)) {
      throw new InvalidInputException(
          "search.mode",
          "async needs a differential evolution, es/plus, es/1+1, surrogate or auto, with no local"
              + " search; "
              + plan.algorithmName()
              + " as it is set works by generations");
    }
  }

  /** Checks a run that may use a cluster. */
  public static void check(Problem problem, Plan plan, Cluster cluster) {
    check(problem, plan);
    if (plan.placement() == Plan.Placement.DRIVER) {
      return;
    }
    if (problem.model().isUsersCode()) {
      JavaForm.requireSerializable(problem.model());
    }
    if (problem.model().expensive() || Courses.staysOnDriver(problem, plan, cluster)) {
      return;
    }
    // What travels is in memory once more at each end.
    double each = searchBytes(problem, plan);
    requireOnDriver(problem, plan, each * (plan.searches() + 1));
    if (!cluster.isLocal()) {
      double onExecutor = plan.mode() == Plan.Mode.ISLANDS ? 2 * each : each;
      require(
          problem,
          plan,
          onExecutor,
          HEAP_SHARE * (double) cluster.executorBytes(),
          "an executor",
          "raise spark.executor.memory, ");
    }
  }

  /** Returns the memory of the largest of the run's searches. */
  static double searchBytes(Problem problem, Plan plan) {
    double most = 1;
    for (int island = 0;
        problem.space().box().dimension() > 0 && island < distinctAlgorithms(plan);
        island++) {
      most =
          Math.max(
              most, plan.algorithm(island).bytesNeeded(new Seat(problem, plan, island).context()));
    }
    return most;
  }

  static int distinctAlgorithms(Plan plan) {
    return Math.min(plan.searches(), plan.algorithms().size());
  }

  private static void requireOnDriver(Problem problem, Plan plan, double needed) {
    require(
        problem,
        plan,
        needed,
        HEAP_SHARE * (double) Runtime.getRuntime().maxMemory(),
        "the driver",
        "give it more (-Xmx in SKERRY_JAVA_OPTS, or --driver-memory), ");
  }

  private static void require(
      Problem problem, Plan plan, double needed, double available, String holder, String mend) {
    if (needed > available) {
      String islands = plan.searches() > 1 ? " on " + plan.searches() + " islands" : "";
      throw new InvalidInputException(
          "search.algorithm",
          String.format(
              Locale.ROOT,
              "%s with %d variables%s needs about %s of memory, but %s can hold %s; %slower the"
                  + " population, or use sep-cma-es, whose memory grows only in proportion to the"
                  + " variables",
              plan.algorithmName(),
              problem.space().box().dimension(),
              islands,
              size(needed),
              holder,
              size(available),
              mend));
    }
  }

  private static String size(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }
}
