package org.skerry.internal.portfolio;

import org.skerry.internal.search.Member;
import org.skerry.internal.state.Persistent;
import org.skerry.internal.state.State;

/**
 * Where basin hopping (Wales and Doye 1997) stands. It moves to every better basin, and after many
 * hops in vain to wherever another arm ended, so that one funnel does not hold it for good.
 */
final class Walker implements Persistent {
  private final int patience;
  private Member position = Member.NONE;
  private int failures;

  Walker(int dimension) {
    this.patience = 2 * (dimension + 5);
  }

  Member position() {
    return position;
  }

  /** Takes the point at which a turn of this arm ended. */
  void offer(Arm arm, Member result) {
    boolean restless = failures >= patience && arm != Arm.HOP && !result.failed();
    if (restless || PortfolioSearch.isNotablyBetter(result, position)) {
      position = result;
      failures = 0;
    } else if (arm == Arm.HOP) {
      failures++;
    }
  }

  @Override
  public void persist(State state) {
    position = position.persisted(state);
    failures = state.of("failures", failures);
  }
}
