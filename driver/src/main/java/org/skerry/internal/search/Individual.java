package org.skerry.internal.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.storage.Evaluation;
import org.skerry.internal.storage.State;

/** A point of the box with its score. The point is never written. */
@SuppressWarnings("ArrayRecordComponent")
public record Individual(double[] point, double value, double violation) implements Serializable {
  /** Stands for no point yet: every successful score is better. */
  public static final Individual NONE =
      new Individual(new double[0], Double.NaN, Double.POSITIVE_INFINITY);

  public static Individual of(Evaluation evaluation) {
    return new Individual(evaluation.point(), evaluation.value(), evaluation.violation());
  }

  public boolean failed() {
    return Double.isNaN(value);
  }

  /** Returns the same with a point of its own, which the caller may write. */
  public Individual copy() {
    return new Individual(point.clone(), value, violation);
  }

  /** Returns the score alone, for where it is kept only to compare with. */
  public Individual withoutPoint() {
    return new Individual(NONE.point, value, violation);
  }

  public boolean betterThan(Individual other, Ranking ranking) {
    return ranking.better(value, violation, other.value, other.violation);
  }

  /** Returns this individual when saving, and the saved one when restoring. */
  public Individual persisted(State state) {
    return new Individual(
        state.of("point", point), state.of("value", value), state.of("violation", violation));
  }

  /** Returns these individuals when saving, and the saved ones when restoring, in a new list. */
  public static List<Individual> persisted(List<Individual> individuals, State state) {
    double[][] points =
        state.of("points", individuals.stream().map(Individual::point).toArray(double[][]::new));
    double[] values =
        state.of("values", individuals.stream().mapToDouble(Individual::value).toArray());
    double[] violations =
        state.of("violations", individuals.stream().mapToDouble(Individual::violation).toArray());
    List<Individual> result = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      result.add(new Individual(points[i], values[i], violations[i]));
    }
    return result;
  }
}
