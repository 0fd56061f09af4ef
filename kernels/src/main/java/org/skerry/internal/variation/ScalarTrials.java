package org.skerry.internal.variation;

/** The one-pass kernel, one coordinate at a time. */
public final class ScalarTrials implements TrialKernels {
  @Override
  public void cross(
      double[][] rows, Recipe recipe, double[] base, double rate, Fence fence, double[] out) {
    crossHead(rows, recipe, base, rate, fence, out, out.length);
  }

  /** Does the first {@code count} coordinates. */
  public static void crossHead(
      double[][] rows,
      Recipe recipe,
      double[] base,
      double rate,
      Fence fence,
      double[] out,
      int count) {
    double[] parent = rows[recipe.target()];
    int threshold = TrialKernels.threshold(rate);
    int state = TrialKernels.seed(recipe.key());
    for (int j = 0; j < count; j++) {
      out[j] = state >>> 2 < threshold ? mutant(rows, recipe, base, fence, j) : parent[j];
      state *= MULTIPLIER;
    }
  }

  /**
   * Returns one coordinate of the mutant, within the fence. A sum that overflows stays infinite,
   * never NaN, since a fused product is not rounded.
   */
  static double mutant(double[][] rows, Recipe recipe, double[] base, Fence fence, int j) {
    int first = recipe.firstFused();
    double sum = addTerm(rows, recipe, first, j, base[j]);
    if (first + 1 < recipe.terms()) {
      sum = addTerm(rows, recipe, first + 1, j, sum);
    }
    return fence.contain(j, sum, rows[recipe.target()][j]);
  }

  private static double addTerm(double[][] rows, Recipe recipe, int term, int j, double sum) {
    return Math.fma(
        rows[recipe.plus(term)][j] - rows[recipe.minus(term)][j], recipe.weight(term), sum);
  }
}
