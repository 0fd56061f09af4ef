package org.skerry.internal.search;

import java.util.List;
import org.skerry.internal.model.Scratch;

/** A generation of points that are already built. */
public record GivenPoints(List<double[]> points) implements Generation {
  public GivenPoints {
    points = List.copyOf(points);
  }

  @Override
  public int size() {
    return points.size();
  }

  @Override
  public void build(int index, double[] out, Scratch scratch) {
    System.arraycopy(points.get(index), 0, out, 0, out.length);
  }
}
