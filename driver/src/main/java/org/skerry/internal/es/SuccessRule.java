package org.skerry.internal.es;

import org.skerry.internal.state.Persistent;
import org.skerry.internal.state.State;

/** Rechenberg's one-fifth rule, over successive windows of mutations (Schwefel 1995). */
final class SuccessRule implements Persistent {
  private static final int TRIALS_PER_SUCCESS = 5;

  private final int window;
  private final double factor;
  private int trials;
  private int successes;

  SuccessRule(int window, double factor) {
    this.window = window;
    this.factor = factor;
  }

  /** Returns the dimension, raised to a window of which a fifth is a whole number. */
  static int defaultWindow(int dimension) {
    return (dimension + TRIALS_PER_SUCCESS - 1) / TRIALS_PER_SUCCESS * TRIALS_PER_SUCCESS;
  }

  /** Counts mutations that were made with one step size, and returns the factor for it. */
  double count(int moreTrials, int moreSuccesses) {
    trials += moreTrials;
    successes += moreSuccesses;
    if (trials < window) {
      return 1;
    }
    long surplus = (long) TRIALS_PER_SUCCESS * successes - trials;
    trials = 0;
    successes = 0;
    return surplus > 0 ? 1 / factor : surplus < 0 ? factor : 1;
  }

  @Override
  public void persist(State state) {
    trials = state.of("trials", trials);
    successes = state.of("successes", successes);
  }
}
