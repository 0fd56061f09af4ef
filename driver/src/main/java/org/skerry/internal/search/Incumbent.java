package org.skerry.internal.search;

import java.util.List;
import java.util.stream.Stream;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/** The best point so far by the strict ranking, whatever violations the run allows meanwhile. */
public final class Incumbent implements Persistent {
  private Individual best = Individual.NONE;

  /** Returns the best point: {@link Individual#NONE} before the first success. */
  public Individual individual() {
    return best;
  }

  /** Returns whether the generation held a better point. Call it before the search is told. */
  public boolean offer(EvaluatedGeneration evaluated) {
    return offer(evaluated, 0, evaluated.size());
  }

  /** As above, for {@code count} candidates from {@code from} on. */
  public boolean offer(EvaluatedGeneration evaluated, int from, int count) {
    double value = best.value();
    double violation = best.violation();
    int top = -1;
    for (int i = from; i < from + count; i++) {
      if (Ranking.STRICT.better(evaluated.value(i), evaluated.violation(i), value, violation)) {
        top = i;
        value = evaluated.value(i);
        violation = evaluated.violation(i);
      }
    }
    return top >= 0 && offer(evaluated.individual(top));
  }

  /** Returns whether the individual is better, and so was taken. */
  public boolean offer(Individual individual) {
    boolean better = individual.betterThan(best, Ranking.STRICT);
    best = better ? individual : best;
    return better;
  }

  /**
   * Returns up to {@code count} individuals: this point first, unless one of the others is as good.
   */
  public List<Individual> leading(List<Individual> others, int count) {
    boolean leads =
        !best.failed() && others.stream().allMatch(other -> best.betterThan(other, Ranking.STRICT));
    Stream<Individual> first = leads ? Stream.of(best.copy()) : Stream.empty();
    return Stream.concat(first, others.stream()).limit(count).toList();
  }

  @Override
  public void persist(State state) {
    best = best.persisted(state);
  }
}
