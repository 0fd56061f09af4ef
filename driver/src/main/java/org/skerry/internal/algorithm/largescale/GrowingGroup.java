package org.skerry.internal.algorithm.largescale;

import static org.skerry.internal.algorithm.largescale.Perturbations.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * One group that {@link Rdg3} is finding. It starts as one variable, the seed, and takes in the
 * neighbours of its newest members: the variables that they interact with. A search for neighbours
 * splits the ranges of candidates that interact, one level in each generation.
 */
final class GrowingGroup implements Persistent {
  static final int MIN_BRANCHES = 4;

  /** A group of this size takes in no more variables that interact with it, which cuts overlaps. */
  private static final int SIZE_THRESHOLD = 20;

  /** What the next generation probes. The names are stored. */
  private enum GrowthPhase {
    /** Begins a search for the frontier's neighbours, among candidates that are not chosen yet. */
    START,
    /** Perturbs ranges of the candidates, each with and without the frontier. */
    NEIGHBOURS,
    /** Tests a second member against each other one, in case the seed lies in two groups. */
    WITNESS,
    DONE
  }

  private final Perturbations perturbations;
  private GrowthPhase phase = GrowthPhase.START;

  /** The seed comes first. */
  private int[] members;

  /** The newest members, whose neighbours are sought. */
  private int[] frontier;

  /** The variables that are tested against the frontier, largest effect first. */
  private int[] candidates = NONE;

  /** The ranges of {@code candidates} that hold neighbours or are to be probed: start and end. */
  private int[] ranges = NONE;

  /** The positions in {@code candidates} of the neighbours found so far. */
  private int[] found = NONE;

  GrowingGroup(Perturbations perturbations, int seed) {
    this.perturbations = perturbations;
    this.members = new int[] {seed};
    this.frontier = members;
  }

  int seed() {
    return members[0];
  }

  int[] members() {
    return members;
  }

  boolean done() {
    return phase == GrowthPhase.DONE;
  }

  /** Returns whether the seed's own neighbours are still unknown. */
  boolean isSeedOnly() {
    return !done() && members.length == 1;
  }

  /** Gives up the members that are taken, and marks the others as taken. */
  void claim(BitSet taken) {
    members = Arrays.stream(members).filter(j -> !taken.get(j)).toArray();
    frontier = Arrays.stream(frontier).filter(j -> !taken.get(j)).toArray();
    Arrays.stream(members).forEach(taken::set);
    if (frontier.length == 0 || (phase == GrowthPhase.START && members.length >= SIZE_THRESHOLD)) {
      finish();
    }
  }

  /** Where a search for neighbours is to begin, makes it one among these variables. */
  void offerCandidates(IntStream free) {
    if (phase == GrowthPhase.START) {
      candidates = free.toArray();
      ranges = new int[] {0, candidates.length};
      if (candidates.length == 0 && members.length == 1) {
        finish();
      }
    }
  }

  private void finish() {
    phase = GrowthPhase.DONE;
    candidates = NONE;
    ranges = NONE;
  }

  /** Returns the probes of the next generation, if each range is split into so many branches. */
  int size(int branches) {
    if (phase == GrowthPhase.WITNESS) {
      return ranges.length;
    }
    int size = 2;
    for (int i = 0; i < ranges.length; i += 2) {
      size += 2 * parts(ranges[i + 1] - ranges[i], branches);
    }
    return size;
  }

  /** With no slots to spare, a search first tests whether there is any neighbour at all. */
  private int parts(int length, int branches) {
    boolean whole = phase == GrowthPhase.START && branches == MIN_BRANCHES;
    return whole ? 1 : Math.max(1, Math.min(branches, length));
  }

  /** Makes the ranges of the next generation. Call it once before each. */
  void split(int branches) {
    if (phase == GrowthPhase.WITNESS) {
      return;
    }
    // The empty range gives the value with the frontier alone perturbed.
    IntStream.Builder next = IntStream.builder().add(0).add(0);
    for (int i = 0; i < ranges.length; i += 2) {
      int from = ranges[i];
      int length = ranges[i + 1] - from;
      int parts = parts(length, branches);
      for (int part = 0; part < parts; part++) {
        next.add(from + part * length / parts).add(from + (part + 1) * length / parts);
      }
    }
    ranges = next.build().toArray();
    phase = GrowthPhase.NEIGHBOURS;
  }

  Generation ask() {
    return perturbations.probes(candidates, ranges, frontier);
  }

  void tell(EvaluatedGeneration evaluated) {
    if (phase == GrowthPhase.WITNESS) {
      dropUnrelated(evaluated);
    } else {
      keepInteractingRanges(evaluated);
    }
  }

  private void keepInteractingRanges(EvaluatedGeneration evaluated) {
    IntStream.Builder open = IntStream.builder();
    IntStream.Builder neighbours = IntStream.builder();
    for (int i = 2; i < ranges.length; i += 2) {
      int length = ranges[i + 1] - ranges[i];
      if (perturbations.interact(evaluated.value(1), evaluated.value(i), evaluated.value(i + 1))) {
        if (length == 1) {
          neighbours.add(ranges[i]);
        } else if (length > 1) {
          open.add(ranges[i]).add(ranges[i + 1]);
        }
      }
    }
    found = IntStream.concat(Arrays.stream(found), neighbours.build()).toArray();
    ranges = open.build().toArray();
    if (ranges.length == 0) {
      takeNeighbours();
    }
  }

  private void takeNeighbours() {
    int[] neighbours = Arrays.stream(found).sorted().map(k -> candidates[k]).toArray();
    found = NONE;
    if (neighbours.length > SIZE_THRESHOLD && members.length == 1) {
      frontier = new int[] {neighbours[0]};
      candidates = neighbours;
      ranges = Perturbations.singletonRanges(neighbours.length).toArray();
      phase = GrowthPhase.WITNESS;
    } else {
      frontier = neighbours;
      phase = GrowthPhase.START;
    }
    members = IntStream.concat(Arrays.stream(members), Arrays.stream(neighbours)).toArray();
  }

  private void dropUnrelated(EvaluatedGeneration evaluated) {
    double witness = perturbations.singleValue(frontier[0]);
    BitSet unrelated = new BitSet();
    for (int k = 1; k < candidates.length; k++) {
      if (!perturbations.interact(witness, evaluated.value(2 * k), evaluated.value(2 * k + 1))) {
        unrelated.set(candidates[k]);
      }
    }
    if (candidates.length - unrelated.cardinality() >= SIZE_THRESHOLD) {
      members = Arrays.stream(members).filter(j -> !unrelated.get(j)).toArray();
    }
    finish();
  }

  @Override
  public void persist(State state) {
    phase = state.of("phase", phase);
    members = state.of("members", members);
    frontier = state.of("frontier", frontier);
    candidates = state.of("candidates", candidates);
    ranges = state.of("ranges", ranges);
    found = state.of("found", found);
  }
}
