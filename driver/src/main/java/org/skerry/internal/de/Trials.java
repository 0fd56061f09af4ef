package org.skerry.internal.de;

import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.Generation;
import org.skerry.internal.variation.Breeder;

/** A generation of trial vectors: the rows that they draw on, and a recipe for each. */
@SuppressWarnings("ArrayRecordComponent")
record Trials(Breeder breeder, double[][] rows, Attempt[] attempts) implements Generation {
  @Override
  public int size() {
    return attempts.length;
  }

  @Override
  public void build(int index, double[] out, Scratch scratch) {
    breeder.build(rows, attempts[index], out, scratch);
  }
}
