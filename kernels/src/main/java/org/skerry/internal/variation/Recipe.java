package org.skerry.internal.variation;

import java.nio.LongBuffer;
import java.util.stream.LongStream;

/**
 * One trial vector in a few numbers: the mutant is a base row plus weighted differences of rows,
 * and is crossed with the target row. Written anew for each generation.
 */
public class Recipe {

  private final int[] pairs;
  private final double[] weights;
  private int target;
  private int base;
  private int terms;
  private int pulls;
  private double crossoverRate;
  private long key;

  public Recipe(int mostTerms) {
    this.pairs = new int[2 * mostTerms];
    this.weights = new double[mostTerms];
  }

  /** Returns recipes as plain numbers, which serialize many times faster than as objects. */
  public static long[] pack(Recipe[] recipes) {
    LongStream.Builder words = LongStream.builder().add(recipes.length);
    for (Recipe recipe : recipes) {
      words.add(recipe.terms).add(recipe.pulls).add(recipe.target).add(recipe.base).add(recipe.key);
      words.add(Double.doubleToRawLongBits(recipe.crossoverRate));
      for (int term = 0; term < recipe.terms; term++) {
        words
            .add(Double.doubleToRawLongBits(recipe.weights[term]))
            .add(recipe.plus(term))
            .add(recipe.minus(term));
      }
    }
    return words.build().toArray();
  }

  public static Recipe[] unpack(long[] packed) {
    LongBuffer words = LongBuffer.wrap(packed);
    Recipe[] recipes = new Recipe[(int) words.get()];
    for (int i = 0; i < recipes.length; i++) {
      Recipe recipe = new Recipe((int) words.get());
      recipe.pulls = (int) words.get();
      recipe.target = (int) words.get();
      recipe.base = (int) words.get();
      recipe.key = words.get();
      recipe.crossoverRate = Double.longBitsToDouble(words.get());
      while (recipe.terms < recipe.weights.length) {
        recipe.addDifference(
            Double.longBitsToDouble(words.get()), (int) words.get(), (int) words.get());
      }
      recipes[i] = recipe;
    }
    return recipes;
  }

  /** Starts again from the target as the base. The key decides the crossover and the repair. */
  public void begin(int newTarget, long newKey) {
    target = newTarget;
    base = newTarget;
    key = newKey;
    terms = 0;
    pulls = 0;
  }

  public void setBase(int row) {
    base = row;
  }

  /** Adds a move from the base toward a row, which is never jittered. Pulls come first. */
  public void addPull(double weight, int row) {
    addDifference(weight, row, base);
    pulls++;
  }

  public void addDifference(double weight, int plus, int minus) {
    pairs[2 * terms] = plus;
    pairs[2 * terms + 1] = minus;
    weights[terms++] = weight;
  }

  public void setCrossoverRate(double rate) {
    crossoverRate = rate;
  }

  public int target() {
    return target;
  }

  public int base() {
    return base;
  }

  /** Returns the number of pulls and differences. */
  public int terms() {
    return terms;
  }

  /** Returns the first of the last one or two terms, which the one-pass kernel adds up itself. */
  public int firstFused() {
    return Math.max(0, terms - 2);
  }

  public int plus(int term) {
    return pairs[2 * term];
  }

  public int minus(int term) {
    return pairs[2 * term + 1];
  }

  public double weight(int term) {
    return weights[term];
  }

  public double crossoverRate() {
    return crossoverRate;
  }

  public long key() {
    return key;
  }

  int pulls() {
    return pulls;
  }
}
