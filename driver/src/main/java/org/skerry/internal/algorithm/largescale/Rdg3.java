package org.skerry.internal.algorithm.largescale;

import static org.skerry.internal.algorithm.largescale.Perturbations.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Finds which variables interact, by recursive differential grouping (RDG3: Sun, Li, Ernst and
 * Omidvar 2019).
 *
 * <p>Each variable is tested only against those of smaller effect. So a large term's rounding error
 * hides no small term's interactions, a variable that two groups share goes to the group of larger
 * effect, and separable variables cost two probes each.
 *
 * <p>The {@link GrowingGroup} of largest effect is in every generation. Spare slots go to further
 * groups, which give way to those of larger effect, and then to splitting ranges more finely.
 */
final class Rdg3 implements Persistent {
  /** Bounds the memory, since each growing group holds a list of candidates. */
  static final int MAX_GROWING_GROUPS = 128;

  /** Finds a neighbour among a thousand candidates in two generations. */
  private static final int MAX_BRANCHES = 32;

  /** With fewer slots, one growing group fills most rounds. */
  private static final int MIN_SLOTS_FOR_HEADS = 16;

  /** What the next generation probes. The names are stored. */
  private enum GroupingPhase {
    /** Evaluates the origin twice, and each variable perturbed alone. */
    EFFECTS,
    /** Perturbs each variable together with all those of smaller effect. */
    TAILS,
    /** Perturbs each coupled variable together with all those of larger effect. */
    HEADS,
    /** Probes for the growing groups. */
    GROWTH,
    DONE
  }

  final Perturbations perturbations;
  private final int slots;
  private GroupingPhase phase = GroupingPhase.DONE;

  /** For each variable, 1 where it interacts with one of smaller effect. */
  private byte[] coupled = new byte[0];

  /** For each coupled variable, 1 where it is known to interact with none of larger effect. */
  private byte[] leading = new byte[0];

  /** For each variable, the member of its group that has the largest effect, or -1. */
  private int[] groupIds;

  /** The variables whose effect was so near rounding that an interaction may have been missed. */
  private int[] uncertain;

  /** The variables that are not in a finished group yet, largest effect first. */
  private int[] ungrouped = NONE;

  /** By the effect of their seeds, largest first. */
  private List<GrowingGroup> growing = List.of();

  /** How many of the growing groups that are not done are in the next generation. */
  private int probedCount;

  Rdg3(Box box, int slots) {
    this.perturbations = new Perturbations(box);
    this.slots = slots;
    this.groupIds = new int[box.dimension()];
    this.uncertain = IntStream.range(0, groupIds.length).toArray();
    Arrays.fill(groupIds, -1);
  }

  /** Returns whether grouping again, around a point with less rounding error, could find more. */
  boolean isUncertain() {
    return uncertain.length > 1;
  }

  /** Starts around this point: on all variables at first, later on the uncertain ones' groups. */
  void begin(double[] point, RandomStream random) {
    perturbations.draw(point, random);
    BitSet reopened = new BitSet();
    Arrays.stream(uncertain).forEach(j -> reopened.set(groupIdOrSelf(j)));
    ungrouped =
        IntStream.range(0, point.length).filter(j -> reopened.get(groupIdOrSelf(j))).toArray();
    Arrays.stream(ungrouped).forEach(j -> groupIds[j] = -1);
    phase = GroupingPhase.EFFECTS;
  }

  private int groupIdOrSelf(int j) {
    return groupIds[j] < 0 ? j : groupIds[j];
  }

  boolean done() {
    return phase == GroupingPhase.DONE;
  }

  /** Returns the groups of two variables or more, each in ascending order. */
  List<int[]> groups() {
    return partition(IntStream.range(0, groupIds.length), this::groupIdOrSelf);
  }

  /** Returns the sets of two variables or more that have the same id, by ascending id. */
  static List<int[]> partition(IntStream variables, IntUnaryOperator id) {
    return variables
        .boxed()
        .collect(Collectors.groupingBy(id::applyAsInt, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(group -> group.size() > 1)
        .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }

  Generation ask() {
    return switch (phase) {
      case EFFECTS -> perturbations.askEffects(ungrouped);
      case TAILS -> probeRanges(ungrouped, k -> k, k -> ungrouped.length);
      case HEADS -> probeRanges(coupledVariables(), k -> 0, k -> k + 1);
      case GROWTH -> growthProbes();
      case DONE -> throw new IllegalStateException("the grouping is done");
    };
  }

  private Generation probeRanges(int[] variables, IntUnaryOperator start, IntUnaryOperator end) {
    int[] ranges = new int[2 * variables.length];
    Arrays.setAll(ranges, i -> (i % 2 == 0 ? start : end).applyAsInt(i / 2));
    return perturbations.probes(variables, ranges, NONE);
  }

  private int[] coupledVariables() {
    return Arrays.stream(ungrouped).filter(j -> coupled[j] == 1).toArray();
  }

  private List<GrowingGroup> probedGroups() {
    return growing.stream().filter(group -> !group.done()).limit(probedCount).toList();
  }

  private ContextVectorGeneration growthProbes() {
    List<Generation> parts = probedGroups().stream().map(GrowingGroup::ask).toList();
    return new ContextVectorGeneration(perturbations.origin, false, parts);
  }

  void tell(EvaluatedGeneration evaluated) {
    switch (phase) {
      case EFFECTS -> sortByEffect(evaluated);
      case TAILS -> markCoupled(evaluated);
      case HEADS -> markLeading(evaluated);
      case GROWTH -> grow(evaluated);
      case DONE -> throw new IllegalStateException("the grouping is done");
    }
  }

  private void sortByEffect(EvaluatedGeneration evaluated) {
    perturbations.tellEffects(ungrouped, evaluated);
    double[] negatedEffects =
        Arrays.stream(ungrouped).mapToDouble(j -> -Math.abs(perturbations.effect(j))).toArray();
    ungrouped = Arrays.stream(Ranking.ascending(negatedEffects)).map(k -> ungrouped[k]).toArray();
    uncertain = Arrays.stream(ungrouped).filter(j -> !perturbations.hasClearEffect(j)).toArray();
    phase = GroupingPhase.TAILS;
  }

  private void markCoupled(EvaluatedGeneration evaluated) {
    coupled = new byte[groupIds.length];
    leading = new byte[groupIds.length];
    for (int k = 0; k + 1 < ungrouped.length; k++) {
      double alone = perturbations.singleValue(ungrouped[k]);
      boolean interacts = perturbations.interact(alone, evaluated.value(k + 1), evaluated.value(k));
      coupled[ungrouped[k]] = (byte) (interacts ? 1 : 0);
    }
    if (slots >= MIN_SLOTS_FOR_HEADS && coupledVariables().length > 1) {
      phase = GroupingPhase.HEADS;
    } else {
      plan();
    }
  }

  private void markLeading(EvaluatedGeneration evaluated) {
    int[] variables = coupledVariables();
    for (int k = 1; k < variables.length; k++) {
      double alone = perturbations.singleValue(variables[k]);
      boolean interacts = perturbations.interact(alone, evaluated.value(k - 1), evaluated.value(k));
      leading[variables[k]] = (byte) (interacts ? 0 : 1);
    }
    plan();
  }

  private void grow(EvaluatedGeneration evaluated) {
    ContextVectorGeneration probes = growthProbes();
    List<GrowingGroup> probed = probedGroups();
    for (int part = 0; part < probed.size(); part++) {
      probed.get(part).tell(probes.scoresOf(part, evaluated));
    }
    plan();
  }

  /**
   * Goes through the variables by effect. It drops the groups whose seed another has taken, accepts
   * those that no other can change any more, and starts new ones while the last round has room.
   */
  private void plan() {
    Map<Integer, GrowingGroup> bySeed = new HashMap<>();
    growing.forEach(group -> bySeed.put(group.seed(), group));
    growing = new ArrayList<>();
    probedCount = 0;
    BitSet taken = new BitSet();
    long size = 0;
    long capacity = 0;
    boolean full = false;
    boolean neighboursPending = false;
    for (int k = 0; k < ungrouped.length; k++) {
      int j = ungrouped[k];
      if (taken.get(j) || coupled[j] == 0) {
        continue;
      }
      GrowingGroup group = bySeed.remove(j);
      if (group == null) {
        boolean hasRoom = !full && growing.size() + bySeed.size() < MAX_GROWING_GROUPS;
        // A variable that is not leading is likely to be a neighbour of an earlier seed.
        if (!growing.isEmpty() && (!hasRoom || (neighboursPending && leading[j] == 0))) {
          continue;
        }
        group = new GrowingGroup(perturbations, j);
      }
      group.claim(taken);
      if (!full) {
        group.offerCandidates(
            Arrays.stream(ungrouped, k + 1, ungrouped.length).filter(i -> !taken.get(i)));
      }
      if (group.done() && growing.isEmpty()) {
        Arrays.stream(group.members()).forEach(member -> groupIds[member] = j);
        continue;
      }
      growing.add(group);
      neighboursPending |= group.isSeedOnly();
      if (!group.done() && !full) {
        size += group.size(GrowingGroup.MIN_BRANCHES);
        capacity = probedCount == 0 ? SubsearchScheduler.wholeRounds(size, slots) : capacity;
        probedCount += size <= capacity ? 1 : 0;
        full = size >= capacity;
      }
    }
    ungrouped = Arrays.stream(ungrouped).filter(j -> groupIds[j] < 0).toArray();
    phase = growing.isEmpty() ? GroupingPhase.DONE : GroupingPhase.GROWTH;
    splitRanges(capacity);
  }

  /** Splits the probed groups' ranges as finely as so many probes allow. */
  private void splitRanges(long capacity) {
    List<GrowingGroup> probed = probedGroups();
    int branches =
        IntStream.rangeClosed(GrowingGroup.MIN_BRANCHES + 1, Math.min(slots, MAX_BRANCHES))
            .takeWhile(b -> probed.stream().mapToLong(group -> group.size(b)).sum() <= capacity)
            .max()
            .orElse(GrowingGroup.MIN_BRANCHES);
    probed.forEach(group -> group.split(branches));
  }

  @Override
  public void persist(State state) {
    phase = state.of("phase", phase);
    perturbations.persist(state.child("perturbations"));
    coupled = state.of("coupled", coupled);
    leading = state.of("leading", leading);
    groupIds = state.of("leaders", groupIds);
    uncertain = state.of("faint", uncertain);
    ungrouped = state.of("pool", ungrouped);
    probedCount = state.of("probedCount", probedCount);
    int[] seeds = state.of("seeds", growing.stream().mapToInt(GrowingGroup::seed).toArray());
    if (state.restoring()) {
      growing = Arrays.stream(seeds).mapToObj(j -> new GrowingGroup(perturbations, j)).toList();
    }
    for (int g = 0; g < seeds.length; g++) {
      growing.get(g).persist(state.child("growing" + g));
    }
  }
}
