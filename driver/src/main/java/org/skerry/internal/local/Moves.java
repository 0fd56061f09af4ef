package org.skerry.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.Batch;
import org.skerry.internal.search.Member;
import org.skerry.internal.state.Persistent;
import org.skerry.internal.state.State;

/** The best move found along each axis from one origin, and the points that join them. */
final class Moves implements Persistent {
  private Member origin = Member.NONE;
  private double[] positions = new double[0];
  private double[] values = new double[0];
  private double[] violations = new double[0];

  void reset(Member from) {
    origin = from;
    positions = from.point().clone();
    values = new double[positions.length];
    violations = new double[positions.length];
    Arrays.fill(values, from.value());
    Arrays.fill(violations, from.violation());
  }

  Member origin() {
    return origin;
  }

  void offer(AxisProbes probes, Batch batch) {
    for (int i = 0; i < probes.size(); i++) {
      int j = probes.coordinates()[i];
      if (Ranking.STRICT.better(batch.value(i), batch.violation(i), values[j], violations[j])) {
        positions[j] = probes.positions()[i];
        values[j] = batch.value(i);
        violations[j] = batch.violation(i);
      }
    }
  }

  boolean gains(int j) {
    return positions[j] != origin.point()[j];
  }

  /** Returns the origin after the best single move; the origin itself where none gains. */
  Member best() {
    int j = Ranking.STRICT.best(values, violations, values.length);
    double[] point = origin.point().clone();
    point[j] = positions[j];
    return new Member(point, values[j], violations[j]);
  }

  /**
   * Returns the origin after all moves that gain, then after the better half of them, and so on.
   */
  List<double[]> joined() {
    int[] order = Ranking.STRICT.order(values, violations, values.length);
    List<double[]> points = new ArrayList<>();
    int gaining = (int) Arrays.stream(order).filter(this::gains).count();
    for (int count = gaining; count > 1; count = (count + 1) / 2) {
      double[] point = origin.point().clone();
      for (int i = 0; i < count; i++) {
        point[order[i]] = positions[order[i]];
      }
      points.add(point);
    }
    return points;
  }

  @Override
  public void persist(State state) {
    origin = origin.persisted(state.child("origin"));
    positions = state.of("positions", positions);
    values = state.of("values", values);
    violations = state.of("violations", violations);
  }
}
