package org.skerry.internal.de;

import java.io.Serializable;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.Generation;
import org.skerry.internal.variation.Breeder;
import org.skerry.internal.variation.Recipe;

/** A generation of trial vectors: the rows that they draw on, and a recipe for each. */
@SuppressWarnings("ArrayRecordComponent")
public record Trials(Breeder breeder, double[][] rows, Recipe[] recipes) implements Generation {
  @Override
  public int size() {
    return recipes.length;
  }

  @Override
  public void build(int index, double[] out, Scratch scratch) {
    breeder.build(rows, recipes[index], out, scratch);
  }

  /** Leaves behind the rows that no recipe reads, which are most of an archive. */
  private Object writeReplace() {
    double[][] read = new double[rows.length][];
    for (Recipe recipe : recipes) {
      read[recipe.target()] = rows[recipe.target()];
      read[recipe.base()] = rows[recipe.base()];
      for (int term = 0; term < recipe.terms(); term++) {
        read[recipe.plus(term)] = rows[recipe.plus(term)];
        read[recipe.minus(term)] = rows[recipe.minus(term)];
      }
    }
    return new Packed(breeder, read, Recipe.pack(recipes));
  }

  private record Packed(Breeder breeder, double[][] rows, long[] recipes) implements Serializable {
    private Object readResolve() {
      return new Trials(breeder, rows, Recipe.unpack(recipes));
    }
  }
}
