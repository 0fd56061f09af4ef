package org.skerry.internal.variation;

/** The one-pass kernel, one coordinate at a time. */
public final class ScalarTrials implements TrialKernels {
  @Override
  public void cross(
      double[][] rows,
      Recipe recipe,
      double[] base,
      int firstTerm,
      double rate,
      Fence fence,
      double[] out) {
    double[] parent = rows[recipe.target()];
    int threshold = TrialKernels.threshold(rate);
    int state = TrialKernels.seed(recipe.key());
    for (int j = 0; j < out.length; j++) {
      out[j] =
          state >>> 2 < threshold
              ? fence.contain(j, mutant(rows, recipe, base, firstTerm, j), parent[j])
              : parent[j];
      state *= MULTIPLIER;
    }
  }

  /** A sum that overflows stays infinite, never NaN, since a fused product is not rounded. */
  static double mutant(double[][] rows, Recipe recipe, double[] base, int firstTerm, int j) {
    double sum = base[j];
    for (int k = firstTerm; k < recipe.terms(); k++) {
      sum = Math.fma(rows[recipe.plus(k)][j] - rows[recipe.minus(k)][j], recipe.weight(k), sum);
    }
    return sum;
  }
}
