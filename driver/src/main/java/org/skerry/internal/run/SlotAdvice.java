package org.skerry.internal.run;

import java.util.stream.Stream;
import org.skerry.internal.execution.Cluster;
import org.skerry.internal.model.Problem;
import org.skerry.internal.run.Slots.SlotsSource;

/** Tells the user where a run's settings leave slots idle, and what to change. */
final class SlotAdvice {
  private static final String LINE = "slots = \"cluster\"";

  /** A default budget of fewer rounds than this is worth a warning. */
  private static final int FEW_ROUNDS = 20;

  private final Problem problem;
  private final RunConfig config;
  private final RunListener listener;
  private final boolean resumed;
  private final int planned;

  SlotAdvice(Problem problem, RunConfig config, RunListener listener, boolean resumed) {
    this.problem = problem;
    this.config = config;
    this.listener = listener;
    this.resumed = resumed;
    this.planned = config.slots().count(problem);
  }

  void beforeFirstEvaluation(Cluster cluster) {
    if (!problem.function().expensive() || problem.space().box().dimension() == 0) {
      return;
    }
    int available = cluster.slotsAtFullSize().orElseGet(cluster::slots);
    if (planned < available && config.mode() != RunConfig.Mode.ASYNC && !hasPopulation()) {
      String plan = "the search plans for %s of the %s slots".formatted(planned, available);
      if (resumed) {
        listener.note(plan + ", since a run keeps the number that it began with");
      } else if (config.slots().source() == SlotsSource.FIXED_DEFAULT) {
        listener.warn(
            plan
                + ", so that the seed alone fixes the result; to keep them all busy, add "
                + LINE
                + " to [search]");
      }
    }
    StopRules rules = config.stopRules();
    long budget = rules.budget(problem);
    if (rules.hasDefaultBudget() && budget < (long) FEW_ROUNDS * planned) {
      listener.warn(
          ("the default budget of %s evaluations would fill %s slots for fewer than %s rounds; for"
                  + " %s rounds, add evaluations = %s to [search]")
              .formatted(
                  budget,
                  planned,
                  FEW_ROUNDS,
                  StopRules.PLANNED_ROUNDS,
                  StopRules.PLANNED_ROUNDS * planned));
    }
  }

  /** Takes the first generation on executors, or set of islands, that is narrower than they are. */
  void cannotFill(int count, String pieces, int available) {
    String fact = count + " " + pieces + " cannot fill " + available + " slots; ";
    boolean expensive = problem.function().expensive();
    if (config.mode() == RunConfig.Mode.ISLANDS && !expensive) {
      listener.warn(fact + "raise the number of islands");
    } else if (hasPopulation()) {
      listener.warn(
          fact
              + (planned < available
                  ? "write " + LINE + " in [search] in place of the population"
                  : "leave out the population, which then follows the slots"));
    } else if (!expensive && planned < available && config.slots().source() != SlotsSource.GIVEN) {
      listener.warn(fact + "start the run with " + LINE + " in [search]");
    }
  }

  private boolean hasPopulation() {
    return Stream.of("population", "lambda").anyMatch(config.settings()::containsKey);
  }
}
