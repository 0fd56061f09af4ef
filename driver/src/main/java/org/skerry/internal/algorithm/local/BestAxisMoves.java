package org.skerry.internal.algorithm.local;

import java.util.ArrayList;
import java.util.List;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Individual;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/** The best move found along each axis from one origin, and the points that combine them. */
final class BestAxisMoves implements Persistent {
  private Individual origin = Individual.NONE;
  private double[] positions = new double[0];
  private double[] values = new double[0];
  private double[] violations = new double[0];

  void reset(Individual from) {
    origin = from;
    positions = from.point().clone();
    values = Vectors.filled(positions.length, from.value());
    violations = Vectors.filled(positions.length, from.violation());
  }

  Individual origin() {
    return origin;
  }

  void offer(AxisProbes probes, EvaluatedGeneration evaluated) {
    for (int i = 0; i < probes.size(); i++) {
      int j = probes.coordinates()[i];
      if (Ranking.STRICT.better(
          evaluated.value(i), evaluated.violation(i), values[j], violations[j])) {
        positions[j] = probes.positions()[i];
        values[j] = evaluated.value(i);
        violations[j] = evaluated.violation(i);
      }
    }
  }

  boolean improves(int j) {
    return positions[j] != origin.point()[j];
  }

  /** Returns how far the best move along an axis goes. */
  double distance(int j) {
    return Math.abs(positions[j] - origin.point()[j]);
  }

  /** Returns the origin after the best single move; the origin itself where none improves. */
  Individual best() {
    int j = Ranking.STRICT.best(values, violations, values.length);
    double[] point = origin.point().clone();
    point[j] = positions[j];
    return new Individual(point, values[j], violations[j]);
  }

  /** Returns the origin after all improving moves, after the better half of them, and so on. */
  List<double[]> combinations() {
    int[] order = Ranking.STRICT.order(values, violations, values.length);
    List<double[]> points = new ArrayList<>();
    int improving = 0;
    for (int j : order) {
      improving += improves(j) ? 1 : 0;
    }
    for (int count = improving; count > 1; count = (count + 1) / 2) {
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
