package org.skerry.internal.algorithm.largescale;

import java.util.List;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;

/** A search that improves the best point of a run, in turns with other such searches. */
public interface LargeScaleMethod extends Search {
  /** Offers the best point that any method has found. */
  void offerBest(Individual best);

  /** Returns the gain for each evaluation that it expects from work that has not gained yet. */
  default double expectedGain() {
    return 0;
  }

  /**
   * Returns the share of all evaluations that it needs even while others gain faster, given those
   * that it has had so far.
   */
  default double minShare(double evaluationsPerVariable) {
    return 0;
  }

  /** Returns none, since its owner keeps the best point. */
  @Override
  default List<Individual> emigrants(int count) {
    return List.of();
  }

  @Override
  default void immigrate(List<Individual> migrants) {
    migrants.forEach(this::offerBest);
  }
}
