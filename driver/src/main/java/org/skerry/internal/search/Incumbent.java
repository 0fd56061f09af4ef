package org.skerry.internal.search;

import java.util.List;
import java.util.stream.Stream;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.state.Persistent;
import org.skerry.internal.state.State;

/** The best point so far by the strict ranking, whatever violations the run allows meanwhile. */
public final class Incumbent implements Persistent {
  private Member best = Member.NONE;

  /** Returns the best point: {@link Member#NONE} before the first success. */
  public Member member() {
    return best;
  }

  /** Returns whether the batch held a better point. Call it before the batch's search is told. */
  public boolean offer(Batch batch) {
    int top = batch.withRanking(Ranking.STRICT).best();
    return Ranking.STRICT.better(
            batch.value(top), batch.violation(top), best.value(), best.violation())
        && offer(batch.member(top));
  }

  /** Returns whether the member is better, and so was taken. */
  public boolean offer(Member member) {
    boolean better = member.betterThan(best, Ranking.STRICT);
    best = better ? member : best;
    return better;
  }

  /** Returns up to {@code count} members: this point first, unless one of the others is as good. */
  public List<Member> leading(List<Member> others, int count) {
    boolean leads =
        !best.failed() && others.stream().allMatch(other -> best.betterThan(other, Ranking.STRICT));
    Stream<Member> first = leads ? Stream.of(best.copy()) : Stream.empty();
    return Stream.concat(first, others.stream()).limit(count).toList();
  }

  @Override
  public void persist(State state) {
    best = best.persisted(state);
  }
}
