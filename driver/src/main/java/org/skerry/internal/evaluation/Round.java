package org.skerry.internal.evaluation;

import java.io.Serializable;
import org.skerry.internal.random.Keys;
import org.skerry.internal.search.Generation;

/**
 * The candidates of a generation that are to be scored: all of them, unless the budget ends within
 * it.
 *
 * @param firstEvaluation how many evaluations of this island come before candidate 0
 * @param noiseRoot the key of this island's noise
 */
public record Round(
    Generation generation, int from, int to, int island, long firstEvaluation, long noiseRoot)
    implements Serializable {
  public int count() {
    return to - from;
  }

  public long noiseKey(int index) {
    return Keys.at(noiseRoot, firstEvaluation + index);
  }

  public Round range(int newFrom, int newTo) {
    return new Round(generation, newFrom, newTo, island, firstEvaluation, noiseRoot);
  }

  /** Returns one of {@code parts} ranges of nearly equal length. */
  public Round part(int part, int parts) {
    return range(
        from + (int) ((long) count() * part / parts),
        from + (int) ((long) count() * (part + 1) / parts));
  }
}
