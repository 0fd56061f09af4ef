package org.skerry.internal.largescale;

import org.skerry.internal.search.Batch;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Member;
import org.skerry.internal.search.Search;
import org.skerry.internal.state.State;

/**
 * An evolution strategy on all variables. Its wide samples see the trend of a rugged function, so
 * it keeps to its own way rather than follow the others into the nearest minimum.
 */
record StrategyLeg(Search search) implements Leg {
  private static final double SHARE = 0.12;

  /** About the evaluations in which it comes down to one minimum. */
  private static final int DESCENT_PER_VARIABLE = 100;

  @Override
  public Generation ask() {
    return search.ask();
  }

  @Override
  public void tell(Batch batch) {
    search.tell(batch);
  }

  @Override
  public void adopt(Member best) {}

  @Override
  public boolean spent() {
    return search.converged();
  }

  @Override
  public double leastShare(double had) {
    return had < DESCENT_PER_VARIABLE ? SHARE : 0;
  }

  @Override
  public void persist(State state) {
    search.persist(state);
  }
}
