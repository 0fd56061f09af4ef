package org.skerry.internal.search;

/** Sizes a named algorithm's generations so that they fill whole rounds of the slots. */
public final class FullRounds {
  /**
   * The slots of an expensive problem that has a seed and no {@code slots}. No default size follows
   * so few slots, so such a run has the sizes that the algorithm's paper gives.
   */
  public static final int DEFAULT_SLOTS = 4;

  /** Ends the text of a default that {@link #size} raises. */
  public static final String RAISED = "; raised to fill whole rounds of the slots";

  /** A generation is not widened so far that the budget lasts for fewer than this many. */
  private static final int FEWEST_GENERATIONS = 4;

  /** The same for a generation of several rounds, which could fill the slots with fewer. */
  private static final int FEWEST_LONG_GENERATIONS = 10;

  private FullRounds() {}

  /** Returns the number of which a default size should be a multiple. */
  public static int unit(SearchContext context) {
    return context.slots() > DEFAULT_SLOTS ? context.slots() : 1;
  }

  /** Returns the default size of a generation that has {@code usual} candidates on one slot. */
  public static int size(SearchContext context, int usual) {
    int unit = unit(context);
    int raised = roundUp(usual, unit);
    int generations = raised > unit ? FEWEST_LONG_GENERATIONS : FEWEST_GENERATIONS;
    long affordable = Math.min(Algorithm.MAX_POPULATION, context.budget() / generations);
    if (raised <= affordable) {
      return raised;
    }
    return usual >= unit ? usual - usual % unit : (int) Math.max(usual, affordable);
  }

  public static int roundUp(int size, int unit) {
    return (size + unit - 1) / unit * unit;
  }
}
