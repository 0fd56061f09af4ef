package org.skerry.internal.variation;

import java.io.Serializable;

/**
 * One trial vector in a few numbers: the mutant is a base row plus weighted differences of rows,
 * and is crossed with the target row. Written anew for each generation.
 */
public class Recipe implements Serializable {
  private static final long serialVersionUID = 1;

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
