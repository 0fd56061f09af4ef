package org.skerry.internal.algorithm.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The points that are planned for one round. It takes no point that is evaluated or pending. */
final class Batch {
  private final UnitCube cube;
  private final Set<PositionKey> taken = new HashSet<>();
  private final List<Proposal> proposals = new ArrayList<>();

  /** A point of the box, and the number of the proposer that gets its result. */
  @SuppressWarnings("ArrayRecordComponent")
  record Proposal(double[] point, long proposer) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record PositionKey(double[] position) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof PositionKey key && Arrays.equals(position, key.position);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(position);
    }
  }

  Batch(TrainingSet trainingSet, Iterable<Proposal> pending) {
    cube = trainingSet.cube;
    trainingSet.points().forEach(known -> taken.add(new PositionKey(known.position())));
    pending.forEach(proposal -> taken.add(new PositionKey(cube.position(proposal.point))));
  }

  List<Proposal> proposals() {
    return proposals;
  }

  int size() {
    return proposals.size();
  }

  /** Adds the point at a position if it is new, and returns whether it was. */
  boolean add(double[] position, long proposer) {
    double[] point = cube.point(position);
    return taken.add(new PositionKey(cube.position(point)))
        && proposals.add(new Proposal(point, proposer));
  }

  /** Adds the first {@code count} new ones of these positions. */
  void addFirst(int count, List<double[]> positions, long proposer) {
    int end = size() + count;
    for (int i = 0; i < positions.size() && size() < end; i++) {
      add(positions.get(i), proposer);
    }
  }

  /** Adds a point as it is, new or not. */
  void force(double[] point, long proposer) {
    taken.add(new PositionKey(cube.position(point)));
    proposals.add(new Proposal(point, proposer));
  }
}
