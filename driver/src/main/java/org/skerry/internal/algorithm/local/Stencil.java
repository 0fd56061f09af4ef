package org.skerry.internal.algorithm.local;

import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.Generation;

/**
 * The points of finite differences around one origin. The probes along the axes come first. For a
 * Hessian, one point follows for each pair of axes i > k, in the order (1, 0), (2, 0), (2, 1), and
 * so on. It makes the first move of both.
 */
record Stencil(AxisProbes axes, DifferenceScheme scheme) implements Generation {
  /** Which differences a stencil serves. */
  enum DifferenceScheme {
    FORWARD,
    CENTRAL,
    HESSIAN;

    /** Returns the number of points for n coordinates. */
    long size(long n) {
      return switch (this) {
        case FORWARD -> n;
        case CENTRAL -> 2 * n;
        case HESSIAN -> n * (n + 3) / 2;
      };
    }
  }

  @Override
  public int size() {
    return scheme == DifferenceScheme.HESSIAN ? (int) scheme.size(axes.size() / 2) : axes.size();
  }

  @Override
  public void build(int index, double[] out, Scratch scratch) {
    if (index < axes.size()) {
      axes.build(index, out, scratch);
      return;
    }
    int i = 1;
    int k = index - axes.size();
    while (k >= i) {
      k -= i++;
    }
    axes.build(2 * i, out, scratch);
    out[axes.coordinates()[2 * k]] = axes.positions()[2 * k];
  }
}
