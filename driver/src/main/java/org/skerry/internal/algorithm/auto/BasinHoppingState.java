package org.skerry.internal.algorithm.auto;

import org.skerry.internal.search.Individual;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * The current point of basin hopping (Wales and Doye 1997). It moves to every better basin. After
 * many hops with no gain it moves to the result of another episode type, to leave its funnel.
 */
final class BasinHoppingState implements Persistent {
  private static final double FIRST_SIGMA = 0.05;
  private static final double MIN_SIGMA = 1e-4;
  private static final double MAX_SIGMA = 0.3;

  /** With these factors the step size settles where a quarter of the hops fall back. */
  private static final double GROW = 1.3;

  private static final double SHRINK = 1 / 1.1;

  /** Two descents into one minimum end at values that differ by less than this share. */
  private static final double SAME_MINIMUM = 1e-4;

  private final int patience;
  private double sigma = FIRST_SIGMA;
  private Individual position = Individual.NONE;
  private int failures;

  BasinHoppingState(int dimension) {
    this.patience = 2 * (dimension + 5);
  }

  Individual position() {
    return position;
  }

  /** Returns the step size, in widths of the box, that just leaves a basin. */
  double sigma() {
    return sigma;
  }

  /** Takes the end of a hop from the current point with the adapted step size. */
  void adaptStep(double unused, Individual result) {
    boolean fellBack =
        result.violation() <= position.violation()
            && Math.abs(result.value() - position.value()) <= SAME_MINIMUM * Math.abs(position.value());
    sigma = Math.max(MIN_SIGMA, Math.min(MAX_SIGMA, sigma * (fellBack ? GROW : SHRINK)));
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
    sigma = state.of("sigma", sigma);
    failures = state.of("failures", failures);
  }
}
