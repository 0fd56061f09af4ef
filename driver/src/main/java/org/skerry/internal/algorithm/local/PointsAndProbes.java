package org.skerry.internal.algorithm.local;

import java.util.List;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.Generation;

/** Some whole points, and after them groups of probes that are built on demand. */
record PointsAndProbes<P extends Generation>(List<double[]> points, List<P> probes)
    implements Generation {
  /** Returns the index of the first probe of a group. */
  int offset(int group) {
    int offset = points.size();
    for (int i = 0; i < group; i++) {
      offset += probes.get(i).size();
    }
    return offset;
  }

  @Override
  public int size() {
    return offset(probes.size());
  }

  @Override
  public void build(int index, double[] out, Scratch scratch) {
    if (index < points.size()) {
      System.arraycopy(points.get(index), 0, out, 0, out.length);
      return;
    }
    int rest = index - points.size();
    int group = 0;
    while (rest >= probes.get(group).size()) {
      rest -= probes.get(group++).size();
    }
    probes.get(group).build(rest, out, scratch);
  }

  @Override
  public boolean rebuildsCheaply() {
    return true;
  }
}
