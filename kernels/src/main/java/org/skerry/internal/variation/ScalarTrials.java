package org.skerry.internal.variation;

/** The one-pass kernel, one coordinate at a time. */
public final class ScalarTrials implements TrialKernels {
  @Override
  public void cross(
      double[][] rows, Recipe recipe, double[] base, double rate, Fence fence, double[] out) {
    double[] parent = rows[recipe.target()];
    int threshold = TrialKernels.threshold(rate);
    int state = TrialKernels.seed(recipe.key());
    for (int j = 0; j < out.length; j++) {
      // A branch on a random number is often mispredicted, so the bits choose.
      long crosses = ((long) (state >>> 2) - threshold) >> 63;
      long mutant = Double.doubleToRawLongBits(mutant(rows, recipe, base, fence, j));
      long kept = Double.doubleToRawLongBits(parent[j]);
      out[j] = Double.longBitsToDouble(kept ^ ((kept ^ mutant) & crosses));
      state *= MULTIPLIER;
    }
  }

  /**
   * Returns one coordinate of the mutant, within the fence. A sum that overflows stays infinite,
   * never NaN, since a fused product is not rounded.
   */
  static double mutant(double[][] rows, Recipe recipe, double[] base, Fence fence, int j) {
    int last = recipe.terms() - 1;
    double sum = last > 0 ? addTerm(rows, recipe, last - 1, j, base[j]) : base[j];
    return fence.contain(j, addTerm(rows, recipe, last, j, sum), rows[recipe.target()][j]);
  }

  private static double addTerm(double[][] rows, Recipe recipe, int term, int j, double sum) {
    return Math.fma(
        rows[recipe.plus(term)][j] - rows[recipe.minus(term)][j], recipe.weight(term), sum);
  }
}
