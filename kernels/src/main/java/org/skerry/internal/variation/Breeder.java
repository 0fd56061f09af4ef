package org.skerry.internal.variation;

import java.io.Serializable;
import org.skerry.internal.math.Twins;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.Fills;
import org.skerry.internal.random.Keys;

/** Builds trial vectors from recipes. Immutable, and allocates nothing. */
public final class Breeder implements Serializable {
  private static final long serialVersionUID = 1;

  private static final Twins<TrialKernels> KERNELS =
      new Twins<>(TrialKernels.class, new ScalarTrials(), "VectorTrials");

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
    boolean fused = jitter == 0 && recipe.firstFused() == 0;
    double[] base = fused ? rows[recipe.base()] : sumUnfused(rows, recipe, scratch);
    boolean binomial = crossover.kind() == Crossover.Kind.BIN;
    KERNELS
        .forWork(out.length)
        .cross(rows, recipe, base, binomial ? recipe.crossoverRate() : 1, fence, out);
    int always = Keys.below((int) (recipe.key() >>> 32), out.length);
    double[] parent = rows[recipe.target()];
    if (out[always] == parent[always]) {
      out[always] = ScalarTrials.mutant(rows, recipe, base, fence, always);
    }
    if (!repair.isFenced()) {
      repair.finish(out, box, Keys.at(recipe.key(), REPAIR_KEY));
    }
    if (!binomial) {
      long key = Keys.at(recipe.key(), CROSSOVER_KEY);
      crossover.apply(parent, out, recipe.crossoverRate(), box, key);
    }
  }

  /** Returns the base plus what the kernel does not add: the earlier terms, and all jitter. */
  private double[] sumUnfused(double[][] rows, Recipe recipe, Scratch scratch) {
    double[] sum = scratch.doubles(0, box.dimension());
    System.arraycopy(rows[recipe.base()], 0, sum, 0, sum.length);
    for (int k = 0; k < recipe.firstFused(); k++) {
      add(rows[recipe.plus(k)], rows[recipe.minus(k)], recipe.weight(k), sum);
    }
    for (int k = recipe.pulls(); jitter > 0 && k < recipe.terms(); k++) {
      double[] noise = scratch.doubles(1, sum.length);
      Fills.uniform(Keys.at(recipe.key(), k), noise, noise.length);
      addJitter(
          rows[recipe.plus(k)], rows[recipe.minus(k)], 2 * jitter * recipe.weight(k), noise, sum);
    }
    return sum;
  }

  private static void add(double[] plus, double[] minus, double weight, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] = Math.fma(plus[j] - minus[j], weight, sum[j]);
    }
  }

  private static void addJitter(
      double[] plus, double[] minus, double span, double[] noise, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] = Math.fma(plus[j] - minus[j], span * (noise[j] - 0.5), sum[j]);
    }
  }
}
