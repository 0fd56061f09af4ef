package org.skerry.internal.variation;

import java.io.Serializable;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.Fills;
import org.skerry.internal.random.Keys;

/** Builds trial vectors from recipes. Immutable, and allocates nothing. */
public final class Breeder implements Serializable {
  private static final long serialVersionUID = 1;

  private static final TrialKernels KERNELS = new ScalarTrials();

  private static final int REPAIR_KEY = -1;
  private static final int CROSSOVER_KEY = -2;

  private final Box box;
  private final Crossover crossover;
  private final Repair repair;
  private final Fence fence;
  private final double jitter;

  /** Each coordinate's weight of a difference varies by the share {@code jitter}, either way. */
  public Breeder(Box box, Crossover crossover, Repair repair, double jitter) {
    this.box = box;
    this.crossover = crossover;
    this.repair = repair;
    this.fence = repair.fence(box);
    this.jitter = jitter;
  }

  /** Writes the trial, a point within the box, to {@code out}. */
  public void build(double[][] rows, Recipe recipe, double[] out, Scratch scratch) {
    int firstFused = jitter > 0 ? recipe.terms() : recipe.terms() - TrialKernels.FUSED_TERMS;
    firstFused = Math.max(0, firstFused);
    double[] base = firstFused == 0 ? rows[recipe.base()] : sum(rows, recipe, firstFused, scratch);
    double[] parent = rows[recipe.target()];
    boolean binomial = crossover.kind() == Crossover.Kind.BIN;
    KERNELS.cross(
        rows, recipe, base, firstFused, binomial ? recipe.crossoverRate() : 1, fence, out);
    int always = Keys.below((int) (recipe.key() >>> 32), out.length);
    out[always] =
        fence.contain(
            always, ScalarTrials.mutant(rows, recipe, base, firstFused, always), parent[always]);
    repair.finish(out, box, Keys.at(recipe.key(), REPAIR_KEY));
    if (!binomial) {
      crossover.apply(
          parent, out, recipe.crossoverRate(), box, Keys.at(recipe.key(), CROSSOVER_KEY));
    }
  }

  /** Returns the base plus the first {@code terms} terms. */
  private double[] sum(double[][] rows, Recipe recipe, int terms, Scratch scratch) {
    double[] sum = scratch.doubles(0, box.dimension());
    System.arraycopy(rows[recipe.base()], 0, sum, 0, sum.length);
    for (int k = 0; k < terms; k++) {
      double[] plus = rows[recipe.plus(k)];
      double[] minus = rows[recipe.minus(k)];
      double weight = recipe.weight(k);
      if (jitter == 0 || recipe.isPull(k)) {
        for (int j = 0; j < sum.length; j++) {
          sum[j] = Math.fma(plus[j] - minus[j], weight, sum[j]);
        }
      } else {
        double[] noise = scratch.doubles(1, sum.length);
        Fills.uniform(Keys.at(recipe.key(), k), noise, noise.length);
        for (int j = 0; j < sum.length; j++) {
          sum[j] = Math.fma(plus[j] - minus[j], weight * (1 + jitter * (2 * noise[j] - 1)), sum[j]);
        }
      }
    }
    return sum;
  }
}
