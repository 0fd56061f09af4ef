package org.skerry.internal.algorithm.auto;

import org.skerry.internal.search.Individual;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * The current point of basin hopping (Wales and Doye 1997). It moves to every better basin. After
 * many hops with no gain it moves to the result of another episode type, to leave its funnel.
 */
final class BasinHoppingState implements Persistent {
  private final int patience;
  private Individual position = Individual.NONE;
  private int failures;

  BasinHoppingState(int dimension) {
    this.patience = 2 * (dimension + 5);
  }

  Individual position() {
    return position;
  }

  /** Takes the point at which a turn of this type ended. */
  void offer(EpisodeType type, Individual result) {
    boolean stagnated = failures >= patience && type != EpisodeType.HOP && !result.failed();
    if (stagnated || Portfolio.isNotablyBetter(result, position)) {
      position = result;
      failures = 0;
    } else if (type == EpisodeType.HOP) {
      failures++;
    }
  }

  @Override
  public void persist(State state) {
    position = position.persisted(state);
    failures = state.of("failures", failures);
  }
}
