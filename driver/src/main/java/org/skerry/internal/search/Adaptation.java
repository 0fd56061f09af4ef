package org.skerry.internal.search;

/**
 * A search's adapted parameters; NaN for one that it does not have.
 *
 * @param sigma the step size as a share of the box's width
 */
public record Adaptation(double f, double cr, double sigma) {
  public static final Adaptation NONE = new Adaptation(Double.NaN, Double.NaN, Double.NaN);
}
