package org.skerry.internal.algorithm.largescale;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.skerry.internal.random.CounterRng;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Algorithm;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * Cooperative coevolution: {@link Rdg3} groups the variables, a {@link BlockPartition} cuts the
 * large groups, and a {@link ContextVectorOptimizer} optimizes the result. The rounding error of
 * large terms can hide interactions, so it groups again once the value has fallen.
 */
final class CooperativeCoevolution implements LargeScaleMethod {
  private static final double FALL_BEFORE_REGROUPING = 1e3;

  /** About the evaluations that CMA-ES needs to learn a covariance. It gains little until then. */
  private static final int LEARNING_PER_VARIABLE = 250;

  private static final double SHARE_TO_GROUP = 0.25;
  private static final double SHARE_TO_LEARN = 0.6;
  private static final double SHARE_WITH_GROUPS = 0.15;

  private final SearchContext context;
  private final Rdg3 grouping;
  private final BlockPartition partition;
  private final ContextVectorOptimizer optimizer;

  /** The absolute value at the last grouping, on which its rounding error depends. */
  private double valueAtGrouping;

  /** Whether the grouping found a group that is small enough to be left whole. */
  private boolean decomposed;

  private int groupings;

  /** Unless {@code findsGroups}, it assumes that all variables interact. */
  CooperativeCoevolution(
      SearchContext context, OptionalInt population, Individual start, boolean findsGroups) {
    this.context = context;
    this.grouping = new Rdg3(context.box(), context.slots());
    this.partition = new BlockPartition(grouping.perturbations);
    this.optimizer = new ContextVectorOptimizer(context, population, start);
    if (findsGroups) {
      regroup();
    } else {
      partition.cutInOrder();
      setGroups(List.of(IntStream.range(0, context.dimension()).toArray()));
    }
  }

  /** Returns whether the variables interact, but in no group that is small enough to learn. */
  boolean isNonDecomposable() {
    return !decomposed && optimizer.hasGroups();
  }

  private void regroup() {
    Individual best = optimizer.best();
    valueAtGrouping = Math.abs(best.value());
    long key = CounterRng.at(CounterRng.at(context.key(), -1), groupings++);
    grouping.begin(best.point(), new RandomStream(key));
  }

  private void setGroups(List<int[]> groups) {
    int maxSize = BlockPartition.maxGroupSize(context.dimension());
    decomposed = groups.stream().anyMatch(group -> group.length <= maxSize);
    optimizer.setGroups(partition.blocks(groups));
  }

  @Override
  public Generation ask() {
    if (!grouping.done()) {
      return grouping.ask();
    }
    return partition.done() ? optimizer.ask() : partition.ask();
  }

  private void tellProbes(EvaluatedGeneration evaluated) {
    if (grouping.done()) {
      partition.tell(evaluated, grouping.groups());
    } else {
      grouping.tell(evaluated);
      if (grouping.done()) {
        long key = CounterRng.at(CounterRng.at(context.key(), -3), groupings);
        partition.begin(grouping.groups(), new RandomStream(key));
      }
    }
    if (!isProbing()) {
      setGroups(grouping.groups());
    }
  }

  private boolean isProbing() {
    return !grouping.done() || !partition.done();
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    if (isProbing()) {
      tellProbes(evaluated);
      return;
    }
    optimizer.tell(evaluated);
    if (grouping.isUncertain()
        && FALL_BEFORE_REGROUPING * Math.abs(optimizer.best().value()) < valueAtGrouping) {
      regroup();
    }
  }

  @Override
  public void offerBest(Individual best) {
    optimizer.offerBest(best);
  }

  @Override
  public double expectedGain() {
    return optimizer.expectedGain();
  }

  @Override
  public double minShare(double evaluationsPerVariable) {
    if (decomposed) {
      return evaluationsPerVariable < LEARNING_PER_VARIABLE ? SHARE_TO_LEARN : SHARE_WITH_GROUPS;
    }
    return groupings == 1 && isProbing() ? SHARE_TO_GROUP : 0;
  }

  @Override
  public void persist(State state) {
    grouping.persist(state.child("grouping"));
    partition.persist(state.child("partition"));
    optimizer.persist(state.child("cooperation"));
    valueAtGrouping = state.of("groupedAt", valueAtGrouping);
    decomposed = state.of("decomposed", decomposed);
    groupings = state.of("groupings", groupings);
  }

  /** The algorithm {@code cc}: cooperative coevolution with no other method beside it. */
  record CcConfig(OptionalInt population) implements Algorithm {
    /** Grouping takes 2 to 40 evaluations for each variable, and must leave most of the budget. */
    private static final int MIN_BUDGET_PER_VARIABLE = 50;

    private static final int ARRAYS_PER_VARIABLE = 100;
    private static final int MATRICES_PER_GROUP = 8;

    @Override
    public Search start(SearchContext context) {
      boolean findsGroups = affordsGrouping(context);
      return new CcSearch(
          context,
          start ->
              new CooperativeCoevolution(
                  context.inner(0, List.of()), population, start, findsGroups));
    }

    private static boolean affordsGrouping(SearchContext context) {
      return context.budget() / context.dimension() >= MIN_BUDGET_PER_VARIABLE;
    }

    @Override
    public double bytesNeeded(SearchContext context) {
      double block =
          Math.min(context.dimension(), BlockPartition.maxGroupSize(context.dimension()));
      double numbers = ARRAYS_PER_VARIABLE + MATRICES_PER_GROUP * block + population.orElse(0);
      double candidateLists = Math.min(context.slots() - 1, Rdg3.MAX_GROWING_GROUPS);
      return (Double.BYTES * numbers + Integer.BYTES * candidateLists) * context.dimension()
          + Double.BYTES * block * (context.slots() - 1);
    }

    @Override
    public Optional<String> explain(SearchContext context) {
      return affordsGrouping(context)
          ? Optional.empty()
          : Optional.of(
              "the budget is too small to find groups, so it takes the variables in blocks,"
                  + " in the order of their declaration");
    }
  }
}
