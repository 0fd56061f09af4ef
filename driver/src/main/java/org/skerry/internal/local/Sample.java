package org.skerry.internal.local;

import java.util.Arrays;
import org.skerry.internal.model.Box;
import org.skerry.internal.search.Batch;
import org.skerry.internal.search.Member;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.state.State;

/** A scored point with the values of its constraints. The arrays are never written. */
@SuppressWarnings("ArrayRecordComponent")
record Sample(Member member, double[] constraints) {
  static final Sample NONE = new Sample(Member.NONE, new double[0]);

  static Sample of(Batch batch, int index, SearchContext context) {
    double[] constraints = new double[context.traits().constraints()];
    Arrays.setAll(constraints, k -> batch.constraint(index, k));
    return new Sample(batch.member(index), constraints);
  }

  double[] point() {
    return member.point();
  }

  double value() {
    return member.value();
  }

  /** Returns the same score at the point that the objective saw. */
  Sample snapped(Box box) {
    double[] point = new double[box.dimension()];
    Arrays.setAll(point, j -> box.snap(j, point()[j]));
    return new Sample(new Member(point, value(), member.violation()), constraints);
  }

  boolean isFinite() {
    return Double.isFinite(value()) && Vectors.isFinite(constraints);
  }

  Sample persisted(State state) {
    return new Sample(member.persisted(state), state.of("constraints", constraints));
  }
}
