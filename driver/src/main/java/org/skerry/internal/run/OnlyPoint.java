package org.skerry.internal.run;

import java.util.List;
import org.skerry.internal.search.Batch;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.Member;
import org.skerry.internal.search.Search;
import org.skerry.internal.state.State;

/**
 * The search of a problem whose variables are all fixed, so that no algorithm meets an empty box.
 */
final class OnlyPoint implements Search {
  @Override
  public Generation ask() {
    return new GivenPoints(List.<double[]>of(new double[0]));
  }

  @Override
  public void tell(Batch batch) {}

  @Override
  public List<Member> emigrants(int count) {
    return List.of();
  }

  @Override
  public void immigrate(List<Member> migrants) {}

  @Override
  public void persist(State state) {}
}
