package org.skerry.internal.largescale;

import java.util.List;
import org.skerry.internal.local.LocalSearch;
import org.skerry.internal.search.Batch;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Member;
import org.skerry.internal.state.State;

/** L-BFGS on all variables, from the best point. */
record QuasiNewtonLeg(LocalSearch search) implements Leg {
  @Override
  public Generation ask() {
    return search.ask();
  }

  @Override
  public void tell(Batch batch) {
    search.tell(batch);
  }

  @Override
  public void adopt(Member best) {
    search.immigrate(List.of(best));
  }

  @Override
  public boolean spent() {
    return search.converged();
  }

  @Override
  public void persist(State state) {
    search.persist(state);
  }
}
