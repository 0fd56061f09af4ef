package org.skerry.internal.algorithm.local;

import java.util.Arrays;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.Generation;

/** Points that each differ from one origin in one coordinate. The origin is stored only once. */
@SuppressWarnings("ArrayRecordComponent")
public record AxisProbes(double[] origin, int[] coordinates, double[] positions)
    implements Generation {
  @Override
  public int size() {
    return coordinates.length;
  }

  @Override
  public void build(int index, double[] out, Scratch scratch) {
    System.arraycopy(origin, 0, out, 0, origin.length);
    out[coordinates[index]] = positions[index];
  }

  @Override
  public boolean rebuildsCheaply() {
    return true;
  }

  /** Collects probes whose number is not known beforehand. */
  public static final class ProbeCollector {
    private final double[] origin;
    private int[] coordinates = new int[16];
    private double[] positions = new double[16];
    private int size;

    public ProbeCollector(double[] origin) {
      this.origin = origin;
    }

    public void add(int coordinate, double position) {
      if (size == coordinates.length) {
        coordinates = Arrays.copyOf(coordinates, 2 * size);
        positions = Arrays.copyOf(positions, 2 * size);
      }
      coordinates[size] = coordinate;
      positions[size++] = position;
    }

    public AxisProbes build() {
      return new AxisProbes(
          origin, Arrays.copyOf(coordinates, size), Arrays.copyOf(positions, size));
    }
  }
}
