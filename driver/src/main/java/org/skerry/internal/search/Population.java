package org.skerry.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Scored points in columns. The accessors give the arrays themselves, for hot loops to read and
 * write.
 */
public final class Population implements Persistent {
  private double[][] points = new double[0][];
  private double[] values = new double[0];
  private double[] violations = new double[0];

  public int size() {
    return points.length;
  }

  public double[][] points() {
    return points;
  }

  public double[] values() {
    return values;
  }

  public double[] violations() {
    return violations;
  }

  /** Makes the generation's candidates the individuals. */
  public void fill(EvaluatedGeneration evaluated) {
    double[][] taken = new double[evaluated.size()][];
    values = new double[evaluated.size()];
    violations = new double[evaluated.size()];
    for (int i = 0; i < taken.length; i++) {
      taken[i] = evaluated.individual(i).point();
      values[i] = evaluated.value(i);
      violations[i] = evaluated.violation(i);
    }
    points = taken;
  }

  public void set(int i, Individual individual) {
    points[i] = individual.point().clone();
    values[i] = individual.value();
    violations[i] = individual.violation();
  }

  public void add(Individual individual) {
    points = Arrays.copyOf(points, size() + 1);
    values = Arrays.copyOf(values, size());
    violations = Arrays.copyOf(violations, size());
    set(size() - 1, individual);
  }

  /** Keeps these individuals only, in this order. */
  public void keep(int[] indexes) {
    double[][] oldPoints = points;
    double[] oldValues = values;
    double[] oldViolations = violations;
    points = new double[indexes.length][];
    values = new double[indexes.length];
    violations = new double[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      points[i] = oldPoints[indexes[i]];
      values[i] = oldValues[indexes[i]];
      violations[i] = oldViolations[indexes[i]];
    }
  }

  /** Returns whether individual a is better than individual b. */
  public boolean better(int a, int b, Ranking ranking) {
    return ranking.better(values[a], violations[a], values[b], violations[b]);
  }

  /** Returns the individuals' indexes, best first. */
  public int[] order(Ranking ranking) {
    return ranking.order(values, violations, size());
  }

  /** Returns copies of the best {@code count} individuals, best first. */
  public List<Individual> best(int count, Ranking ranking) {
    List<Individual> best = new ArrayList<>();
    for (int i : Arrays.copyOf(order(ranking), Math.min(count, size()))) {
      best.add(new Individual(points[i].clone(), values[i], violations[i]));
    }
    return best;
  }

  /**
   * Puts a migrant in the worst individual's place, unless it is no better or already here. Returns
   * the place, or -1.
   */
  public int admit(Individual migrant, Ranking ranking) {
    int worst = 0;
    for (int i = 0; i < size(); i++) {
      if (values[i] == migrant.value() && Arrays.equals(points[i], migrant.point())) {
        return -1;
      }
      if (!better(i, worst, ranking)) {
        worst = i;
      }
    }
    if (size() == 0
        || !ranking.better(
            migrant.value(), migrant.violation(), values[worst], violations[worst])) {
      return -1;
    }
    set(worst, migrant);
    return worst;
  }

  @Override
  public void persist(State state) {
    points = state.of("points", points);
    values = state.of("values", values);
    violations = state.of("violations", violations);
  }
}
