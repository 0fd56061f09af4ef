package org.skerry.internal.largescale;

import java.util.List;
import org.skerry.internal.local.LocalSearch;
import org.skerry.internal.search.Member;
import org.skerry.internal.state.State;

/** L-BFGS on all variables, from the best point. */
record QuasiNewtonLeg(LocalSearch search) implements SearchLeg {
  @Override
  public void adopt(Member best) {
    search.immigrate(List.of(best));
  }

  @Override
  public void persist(State state) {
    search.persist(state);
  }
}
