package org.skerry.internal.algorithm.largescale;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.skerry.internal.algorithm.cma.CovarianceType;
import org.skerry.internal.algorithm.local.LocalSearch;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * The four methods that {@code auto} runs on a large problem. They start from the first point with
 * a finite value, and keep what they have learnt from one turn to the next.
 */
public final class LargeScaleMethods implements Persistent {
  /** The names are stored. */
  public enum LargeScaleKind {
    /** For separable terms. */
    AXIS_SEARCH,
    /** For smooth functions in which all variables interact. */
    GRADIENTS,
    /** For rugged functions in which all variables interact. */
    SEP_CMA,
    /** For groups of variables. */
    COEVOLUTION;

    /** Returns its place in an array with an entry for each. */
    @SuppressWarnings("EnumOrdinal")
    int index() {
      return ordinal();
    }
  }

  /** A method's least turn, in evaluations for each variable. */
  public static final int TURN_PER_VARIABLE = 10;

  private static final double SIGMA = 0.25;
  private static final int AXIS_ARRAYS = 20;

  private final SearchContext context;
  private final OptionalInt population;
  private Individual start = Individual.NONE;
  private List<LargeScaleMethod> methods = List.of();

  public LargeScaleMethods(SearchContext context, OptionalInt population) {
    this.context = context;
    this.population = population;
  }

  /** Makes the methods, unless they exist or the point has no finite value. */
  public void startFrom(Individual point) {
    if (!methods.isEmpty() || !Double.isFinite(point.value())) {
      return;
    }
    start = point;
    SearchContext forGradients = context.inner(-2, List.of());
    LargeScaleMethod gradients =
        context.traits().constraints() > 0
            ? new AugmentedLagrangian(forGradients, start)
            : new SearchMethod(LocalSearch.lbfgs(forGradients));
    Search sepCma =
        CovarianceType.SEPARABLE.start(
            context.inner(-3, List.of()), sepCmaPopulation(), start.point(), SIGMA);
    CooperativeCoevolution coevolution =
        new CooperativeCoevolution(context.inner(-4, List.of()), population, start, true);
    methods =
        List.of(
            new ContextVectorOptimizer(context.inner(-1, List.of()), population, start),
            gradients,
            new SepCmaMethod(
                sepCma, () -> gradients.converged() && coevolution.isNonDecomposable()),
            coevolution);
  }

  /** Returns whether a method exists and has something to try. */
  public boolean isReady(LargeScaleKind kind) {
    return !methods.isEmpty() && !get(kind).converged();
  }

  public LargeScaleMethod get(LargeScaleKind kind) {
    return methods.get(kind.index());
  }

  /** Offers the best point to a method that has no generation under way. */
  public void offerBest(LargeScaleKind kind, Individual best) {
    if (!methods.isEmpty()) {
      get(kind).offerBest(best);
    }
  }

  private int sepCmaPopulation() {
    return population.orElse(
        context.wholeRounds(CovarianceType.defaultPopulation(context.dimension())));
  }

  /** The other methods allocate most of their memory in their first turn, which may never come. */
  public double bytesNeeded() {
    double bytes =
        CovarianceType.SEPARABLE.bytesNeeded(context.dimension(), sepCmaPopulation())
            + (double) Double.BYTES * AXIS_ARRAYS * context.dimension();
    return context.budget() / context.dimension() < TURN_PER_VARIABLE
        ? bytes
        : bytes
            + LocalSearch.bytesNeeded(context)
            + new CooperativeCoevolution.CcConfig(population).bytesNeeded(context);
  }

  @Override
  public void persist(State state) {
    startFrom(start.persisted(state.child("start")));
    if (!methods.isEmpty()) {
      for (LargeScaleKind kind : LargeScaleKind.values()) {
        get(kind).persist(state.child(kind.name()));
      }
    }
  }

  /** A search on all variables, which receives the portfolio's best point as a migrant. */
  private static class SearchMethod implements LargeScaleMethod {
    private final Search search;

    SearchMethod(Search search) {
      this.search = search;
    }

    @Override
    public Generation ask() {
      return search.ask();
    }

    @Override
    public void tell(EvaluatedGeneration evaluated) {
      search.tell(evaluated);
    }

    @Override
    public void offerBest(Individual best) {
      search.immigrate(List.of(best));
    }

    @Override
    public boolean converged() {
      return search.converged();
    }

    @Override
    public void persist(State state) {
      search.persist(state);
    }
  }

  /**
   * sep-CMA-ES on all variables. Its wide samples follow the trend of a rugged function, so it
   * ignores the best point, which would lead it into the nearest minimum.
   */
  private static final class SepCmaMethod extends SearchMethod {
    private static final double SHARE = 0.12;
    private static final double SHARE_WHERE_RUGGED = 0.7;

    /** About the evaluations for each variable in which it converges to one minimum. */
    private static final int CONVERGENCE_PER_VARIABLE = 100;

    private final BooleanSupplier othersStuck;
    private boolean rugged;

    /** Once the other methods are stuck, it takes most of the evaluations until it converges. */
    SepCmaMethod(Search search, BooleanSupplier othersStuck) {
      super(search);
      this.othersStuck = othersStuck;
    }

    @Override
    public void offerBest(Individual best) {
      rugged |= othersStuck.getAsBoolean();
    }

    @Override
    public double minShare(double evaluationsPerVariable) {
      if (rugged) {
        return SHARE_WHERE_RUGGED;
      }
      return evaluationsPerVariable < CONVERGENCE_PER_VARIABLE ? SHARE : 0;
    }

    @Override
    public void persist(State state) {
      super.persist(state.child("search"));
      rugged = state.of("rugged", rugged);
    }
  }
}
