package org.skerry.internal.search;

import java.util.List;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Problem;
import org.skerry.internal.random.CounterRng;
import org.skerry.internal.random.RandomStream;

/**
 * All that a search may know of its run: nothing of the objective's form, the cluster or a clock.
 *
 * @param key the root of the search's random numbers
 * @param budget the evaluations to plan for. A resumed run may bring a larger one, and a run
 *     limited otherwise may go past it.
 * @param slots the evaluations to have under way at once. A generation of n takes ⌈n / slots⌉
 *     rounds. The run stores this number, so it does not follow the cluster.
 * @param starts points that the first generation must hold, unchanged and in front
 */
public record SearchContext(
    Box box, long key, long budget, int slots, List<double[]> starts, ProblemTraits traits) {
  /**
   * What the user declared of the problem. Equalities hold within {@code tolerance}.
   *
   * @param known how many of the constraints a candidate is moved into before it is evaluated
   */
  public record ProblemTraits(
      int inequalities,
      int equalities,
      double tolerance,
      boolean expensive,
      boolean noisy,
      int known) {
    public ProblemTraits(
        int inequalities, int equalities, double tolerance, boolean expensive, boolean noisy) {
      this(inequalities, equalities, tolerance, expensive, noisy, 0);
    }

    public int constraints() {
      return inequalities + equalities;
    }
  }

  /** Returns the context of a search with one slot. */
  public static SearchContext of(Problem problem, long key, long budget, List<double[]> starts) {
    ProblemTraits traits =
        new ProblemTraits(
            problem.function().inequalities(),
            problem.function().equalities(),
            problem.tolerance(),
            problem.function().expensive(),
            problem.function().noisy(),
            problem.function().expensive() ? problem.function().knownConstraints().size() : 0);
    return new SearchContext(problem.space().box(), key, budget, 1, starts, traits);
  }

  public SearchContext withSlots(int otherSlots) {
    return new SearchContext(box, key, budget, otherSlots, starts, traits);
  }

  /** Returns the least multiple of the slots that holds this many candidates. */
  public int wholeRounds(int candidates) {
    return FullRounds.roundUp(candidates, slots);
  }

  public int dimension() {
    return box.dimension();
  }

  /**
   * Returns the context of a search within this one, such as a restart, with random numbers of its
   * own.
   */
  public SearchContext inner(
      long number, Box innerBox, long innerBudget, List<double[]> innerStarts) {
    // Negative positions, since a search numbers its generations' keys from zero.
    return new SearchContext(
        innerBox,
        CounterRng.at(CounterRng.at(key, -2), number),
        innerBudget,
        slots,
        innerStarts,
        traits);
  }

  /** As above, with this box and budget. */
  public SearchContext inner(long number, List<double[]> innerStarts) {
    return inner(number, box, budget, innerStarts);
  }

  /** Returns the search's random stream of this number, such as a generation's. */
  public RandomStream random(long number) {
    return new RandomStream(CounterRng.at(key, number));
  }
}
