package org.skerry.internal.algorithm.largescale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.local.AxisProbes;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * Improves one point, the context vector, part by part: groups of variables by CMA-ES, and the
 * other variables along their axes. The improvements of one generation are combined, and the next
 * generation evaluates the result. A combination that is worse is dropped, so the parts need not be
 * independent. A generation fills whole rounds of the slots.
 *
 * <p>Subsearch 0 is the {@link AxisSearch}. Subsearches 2g + 1 and 2g + 2 are the main run and the
 * restart run of {@link VariableGroup} g.
 */
final class ContextVectorOptimizer implements LargeScaleMethod {
  /** The share of the evaluations that goes by size, since an expected gain can be out of date. */
  private static final double SHARE_BY_SIZE = 0.1;

  /** The share that finds out whether the groups of largest scale have more than one minimum. */
  private static final double SHARE_FOR_FIRST_RESTARTS = 0.1;

  private static final double SHARE_BY_GAIN = 1 - SHARE_BY_SIZE - SHARE_FOR_FIRST_RESTARTS;

  /** The most that restart runs may take from main runs that are still improving. */
  private static final double MAX_RESTART_SHARE = 0.8;

  private final SearchContext context;
  private final OptionalInt population;
  private Individual best;

  /** What the next candidates are built on: the best point, or a combination not yet evaluated. */
  private double[] contextVector;

  private boolean contextEvaluated = true;
  private List<VariableGroup> groups = List.of();
  private AxisSearch axisSearch;
  private SubsearchScheduler scheduler = new SubsearchScheduler(1);
  private int[] scheduled = {0};

  /** The candidates of each scheduled subsearch. */
  private int[] scheduledSizes;

  private long generation;
  private @Nullable ContextVectorGeneration asked;

  /** Starts with no groups. */
  ContextVectorOptimizer(SearchContext context, OptionalInt population, Individual start) {
    this.context = context;
    this.population = population;
    this.best = start;
    this.contextVector = start.point();
    this.axisSearch = newAxisSearch(IntStream.range(0, context.dimension()).toArray());
    this.scheduledSizes = new int[0];
    fillRounds(new double[] {1}, new double[] {1});
  }

  private AxisSearch newAxisSearch(int[] variables) {
    return new AxisSearch(context.box(), variables, population.orElse(1));
  }

  Individual best() {
    return best;
  }

  boolean hasGroups() {
    return !groups.isEmpty();
  }

  /** Makes these the groups. A part whose variables stay the same keeps what it has learnt. */
  void setGroups(List<int[]> blocks) {
    Map<Integer, VariableGroup> byFirstVariable = new HashMap<>();
    groups.forEach(group -> byFirstVariable.put(group.variables[0], group));
    groups = new ArrayList<>();
    BitSet grouped = new BitSet();
    for (int[] block : blocks) {
      VariableGroup old = byFirstVariable.get(block[0]);
      groups.add(
          old != null && Arrays.equals(old.variables, block)
              ? old
              : new VariableGroup(context, population, block, best.point()));
      Arrays.stream(block).forEach(grouped::set);
    }
    int[] rest = IntStream.range(0, context.dimension()).filter(j -> !grouped.get(j)).toArray();
    axisSearch = Arrays.equals(rest, axisSearch.axes) ? axisSearch : newAxisSearch(rest);
    scheduler = new SubsearchScheduler(1 + 2 * groups.size());
    schedule();
  }

  @Override
  public ContextVectorGeneration ask() {
    if (asked == null) {
      List<Generation> parts = new ArrayList<>();
      for (int part = 0; part < scheduled.length; part++) {
        int k = scheduled[part];
        parts.add(
            k == 0
                ? axisSearch.ask(contextVector, scheduledSizes[part], context.random(generation))
                : groupOf(k).ask(isRestart(k), scheduledSizes[part], contextVector));
      }
      asked = new ContextVectorGeneration(contextVector, evaluatesContext(), parts);
    }
    return asked;
  }

  private boolean evaluatesContext() {
    return !contextEvaluated || context.traits().noisy();
  }

  private VariableGroup groupOf(int k) {
    return groups.get((k - 1) / 2);
  }

  private static boolean isRestart(int k) {
    return k % 2 == 0;
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    ContextVectorGeneration candidates = ask();
    Individual base =
        evaluatesContext()
            ? new Individual(contextVector, evaluated.value(0), evaluated.violation(0))
            : best;
    boolean combinationSucceeded = contextEvaluated || !best.betterThan(base, evaluated.ranking());
    best = combinationSucceeded && !base.failed() ? base : best;
    int top = evaluated.best();
    boolean improved = evaluated.beats(top, best);
    best = improved ? evaluated.individual(top) : best;
    double[] combined = contextVector.clone();
    int improvements = 0;
    for (int part = 0; part < scheduled.length; part++) {
      int k = scheduled[part];
      EvaluatedGeneration scores = candidates.scoresOf(part, evaluated);
      improvements +=
          candidates.part(part) instanceof AxisProbes probes
              ? axisSearch.tell(probes.positions(), scores, base, combined)
              : groupOf(k).tell(isRestart(k), scores, base, combined);
    }
    axisSearch.adaptAxisCount(combinationSucceeded);
    contextEvaluated = !improved || improvements < 2;
    contextVector = contextEvaluated ? best.point() : combined;
    Arrays.stream(scheduled).filter(k -> k > 0).forEach(k -> groupOf(k).updateRuns(best));
    generation++;
    schedule();
  }

  /** Picks the next subsearches, with shares by their expected gain (after Yang et al. 2017). */
  private void schedule() {
    int count = 1 + 2 * groups.size();
    int[] sizes = new int[count];
    double[] variables = new double[count];
    double[] mainGains = new double[count];
    double[] restartGains = new double[count];
    double[] untried = new double[count];
    sizes[0] = Math.max(1, axisSearch.nextAxisCount());
    variables[0] = axisSearch.axes.length;
    mainGains[0] = variables[0] > 0 ? axisSearch.gainRate() : 0;
    for (int k = 1; k < count; k += 2) {
      VariableGroup group = groupOf(k);
      sizes[k] = group.size(false);
      sizes[k + 1] = group.size(true);
      variables[k] = group.variables.length;
      mainGains[k] = group.expectedMainGain(best);
      restartGains[k + 1] = group.expectedRestartGain();
      untried[k + 1] = group.untriedScale();
    }
    double[] shares = new double[count];
    SubsearchScheduler.split(SHARE_BY_SIZE, variables, shares);
    SubsearchScheduler.split(SHARE_FOR_FIRST_RESTARTS, untried, shares);
    double forRestarts =
        restartShare(
            SubsearchScheduler.largest(mainGains), SubsearchScheduler.largest(restartGains));
    SubsearchScheduler.split(SHARE_BY_GAIN * (1 - forRestarts), mainGains, shares);
    if (!SubsearchScheduler.split(SHARE_BY_GAIN * forRestarts, restartGains, shares)) {
      SubsearchScheduler.split(SHARE_BY_GAIN * forRestarts, untried, shares);
    }
    scheduled = scheduler.due(shares, sizes);
    fillRounds(shares, mainGains);
    asked = null;
  }

  /** Sizes the scheduled subsearches, and adds others, so that the last round has no idle slot. */
  private void fillRounds(double[] shares, double[] mainGains) {
    int[] sizes = new int[shares.length];
    long total = evaluatesContext() ? 1 : 0;
    for (int k : scheduled) {
      sizes[k] = k == 0 ? axisSearch.nextSize() : groupOf(k).size(isRestart(k));
      total += sizes[k];
    }
    int spare = (int) (SubsearchScheduler.wholeRounds(total, context.slots()) - total);
    if (spare > 0) {
      int[] minSizes = new int[shares.length];
      minSizes[0] = shares[0] > 0 ? AxisSearch.MIN_SIZE : 0;
      for (int k = 1; k < shares.length; k++) {
        boolean promising = (isRestart(k) ? shares[k] : mainGains[k]) > 0;
        minSizes[k] = promising ? groupOf(k).size(isRestart(k)) : 0;
      }
      SubsearchScheduler.fill(spare, sizes, minSizes, shares, k -> k == 0 || population.isEmpty());
    }
    scheduled = IntStream.range(0, sizes.length).filter(k -> sizes[k] > 0).toArray();
    scheduledSizes = Arrays.stream(scheduled).map(k -> sizes[k]).toArray();
  }

  private static double restartShare(double mainGain, double restartGain) {
    return mainGain == 0 ? 1 : Math.min(MAX_RESTART_SHARE, 1 - 1 / (1 + restartGain / mainGain));
  }

  @Override
  public double expectedGain() {
    return groups.stream().mapToDouble(VariableGroup::expectedRestartGain).max().orElse(0);
  }

  @Override
  public void offerBest(Individual better) {
    if (better.betterThan(best, Ranking.STRICT)) {
      best = better;
      contextVector = better.point();
      contextEvaluated = true;
      asked = null;
    }
  }

  @Override
  public void persist(State state) {
    best = best.persisted(state.child("best"));
    int count = state.of("groups", groups.size());
    List<int[]> blocks = new ArrayList<>();
    for (int g = 0; g < count; g++) {
      blocks.add(
          state.of("variables" + g, state.restoring() ? new int[0] : groups.get(g).variables));
    }
    if (state.restoring()) {
      setGroups(blocks);
    }
    for (int g = 0; g < count; g++) {
      groups.get(g).persist(state.child("group" + g));
    }
    contextVector = state.of("context", contextVector);
    contextEvaluated = state.of("scored", contextEvaluated);
    axisSearch.persist(state.child("axes"));
    scheduler.persist(state.child("effort"));
    scheduled = state.of("lanes", scheduled);
    scheduledSizes = state.of("scheduledSizes", scheduledSizes);
    generation = state.of("generation", generation);
  }
}
