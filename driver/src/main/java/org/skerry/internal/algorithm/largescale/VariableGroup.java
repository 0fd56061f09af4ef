package org.skerry.internal.algorithm.largescale;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.cma.CovarianceType;
import org.skerry.internal.algorithm.largescale.ContextVectorGeneration.GroupGeneration;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Variables that are optimized together. The main CMA-ES run refines the minimum that the context
 * vector is in. Once it has settled, restart runs with ever larger populations (Auger and Hansen
 * 2005) look for another minimum. They get evaluations by how much the minima's values differed.
 */
final class VariableGroup implements Persistent {
  private static final double WIDE_SIGMA = 0.25;
  private static final double LOCAL_SIGMA = 0.01;
  private static final double SIGMA_SHRINK = 0.1;
  private static final double MIN_SIGMA = 1e-9;

  /** The main run has settled when its spread is this fraction of the group's scale. */
  private static final double SETTLED_SPREAD = 1e-4;

  /** A gap below this fraction of the group's scale does not show another minimum. */
  private static final double NEGLIGIBLE_GAP = 1e-9;

  /** About the fraction of its spread that a generation of CMA-ES gains. */
  private static final double GAIN_PER_SPREAD = 0.3;

  private static final int POPULATION_GROWTH = 3;
  private static final int MAX_RESTART_POPULATION = 2000;
  private static final double DISCOUNT_PER_FAILURE = 0.3;

  final int[] variables;
  private final SearchContext context;
  private final int population;
  private GroupCmaRun mainRun;
  private @Nullable GroupCmaRun restartRun;

  /** The largest spread seen: the scale of this group's term. */
  private double scale;

  private boolean settled;
  private double localSigma = LOCAL_SIGMA;
  private int runCount;
  private int restartPopulation;

  /** The gain for each evaluation to expect of a restart run; NaN until one has ended. */
  private double expectedRestartGain = Double.NaN;

  private double discount = 1;

  VariableGroup(SearchContext outer, OptionalInt population, int[] variables, double[] point) {
    long id = (long) variables.length << 32 | variables[0];
    this.variables = variables;
    this.context = outer.inner(id, outer.box().select(variables), outer.budget(), List.of());
    this.population = population.orElse(CovarianceType.defaultPopulation(variables.length));
    this.restartPopulation = grown(this.population);
    this.mainRun = newRun(this.population, WIDE_SIGMA, point);
  }

  private static int grown(int size) {
    return Math.max(size, Math.min(MAX_RESTART_POPULATION, POPULATION_GROWTH * size));
  }

  private GroupCmaRun newRun(int size, double sigma, double[] point) {
    double[] start = Arrays.stream(variables).mapToDouble(j -> point[j]).toArray();
    return new GroupCmaRun(context, runCount++, size, sigma, start);
  }

  int size(boolean restart) {
    return restart ? restartPopulation : mainRun.population;
  }

  /** Returns the gain for each evaluation to expect of the main run; infinite at first. */
  double expectedMainGain(Individual best) {
    boolean idle = mainRun.spread <= Gain.roundingError(best) || mainRun.converged();
    return idle ? 0 : GAIN_PER_SPREAD * mainRun.spread / mainRun.population;
  }

  double expectedRestartGain() {
    return Double.isNaN(expectedRestartGain) ? 0 : expectedRestartGain;
  }

  /** Returns the scale of a group that has settled and has not finished a restart run, else 0. */
  double untriedScale() {
    return settled && Double.isNaN(expectedRestartGain) ? scale : 0;
  }

  /** Returns {@code size} candidates, which may be more than the run's own {@link #size}. */
  Generation ask(boolean restart, int size, double[] contextVector) {
    return new GroupGeneration(
        contextVector, variables, (restart ? restartRun() : mainRun).resized(size).ask());
  }

  private GroupCmaRun restartRun() {
    if (restartRun == null) {
      double[] centre = Vectors.pointAt(context.box(), k -> 0.5);
      restartRun = new GroupCmaRun(context, runCount++, restartPopulation, WIDE_SIGMA, centre);
    }
    return restartRun;
  }

  /** Writes the best candidate into {@code combined} and returns 1 if it beats the base, else 0. */
  int tell(boolean restart, EvaluatedGeneration evaluated, Individual base, double[] combined) {
    int top = evaluated.best();
    boolean improved = evaluated.beats(top, base);
    if (improved) {
      double[] part = evaluated.individual(top).point();
      for (int k = 0; k < part.length; k++) {
        combined[variables[k]] = part[k];
      }
    }
    (restart ? restartRun() : mainRun).tell(evaluated, base);
    return improved ? 1 : 0;
  }

  /** Ends and replaces the runs. Call it after both have been told their scores. */
  void updateRuns(Individual best) {
    scale = Math.max(scale, Double.isFinite(mainRun.spread) ? mainRun.spread : 0);
    settled |= mainRun.spread <= SETTLED_SPREAD * scale || mainRun.converged();
    double tolerance = Math.max(NEGLIGIBLE_GAP * scale, Gain.roundingError(best));
    if (mainRun.gap > tolerance && (mainRun.settledAboveBase() || mainRun.converged())) {
      mainRun = newRun(population, localSigma, best.point());
      localSigma = Math.max(MIN_SIGMA, localSigma * SIGMA_SHRINK);
    }
    if (restartRun != null
        && (restartRun.settledAtOtherValue()
            || restartRun.converged()
            || restartRun.spread <= tolerance)) {
      endRestart(restartRun, tolerance);
    }
  }

  private void endRestart(GroupCmaRun ended, double tolerance) {
    double distance = Math.abs(ended.gap - ended.totalGain);
    boolean improved = ended.totalGain > Math.max(tolerance, ended.gap);
    discount = improved ? 1 : discount * DISCOUNT_PER_FAILURE;
    expectedRestartGain =
        distance > 10 * tolerance
            ? discount * distance / (POPULATION_GROWTH * (double) ended.evaluations)
            : 0;
    mainRun = improved ? ended : mainRun;
    restartPopulation = grown(restartPopulation);
    restartRun = null;
  }

  @Override
  public void persist(State state) {
    mainRun.persist(state.child("resident"));
    if (state.has("challenger", restartRun != null)) {
      restartRun().persist(state.child("challenger"));
    }
    scale = state.of("weight", scale);
    settled = state.of("settled", settled);
    localSigma = state.of("localSigma", localSigma);
    runCount = state.of("courses", runCount);
    restartPopulation = state.of("challengerSize", restartPopulation);
    expectedRestartGain = state.of("restartPromise", expectedRestartGain);
    discount = state.of("trust", discount);
  }

  /**
   * One CMA-ES run on a group, with statistics that predict its gain. All are differences from the
   * score of the context vector (the base), so they stay valid while other groups change it.
   */
  private static final class GroupCmaRun implements Persistent {
    private static final double SPREAD_RATE = 0.25;

    /** A run whose spread is below this fraction of a gap can no longer close that gap. */
    private static final double NEGLIGIBLE_SPREAD = 1e-6;

    private final SearchContext groupContext;
    private int number;
    private int population;
    private double sigma;
    private double[] start;
    private @Nullable Search search;

    /** The candidates of the search's generations: the population, or more to fill the slots. */
    private int lambda;

    /** How far a generation's best lies below its median: about what a few more can gain. */
    private double spread = Double.POSITIVE_INFINITY;

    /** How far the last generation's best lay above the base. */
    private double gap;

    private double totalGain;
    private long evaluations;

    /** {@code groupContext} holds the group's box; {@code sigma} is a fraction of its width. */
    GroupCmaRun(
        SearchContext groupContext, int number, int population, double sigma, double[] start) {
      this.groupContext = groupContext;
      this.number = number;
      this.population = population;
      this.lambda = population;
      this.sigma = sigma;
      this.start = start;
    }

    /** Made when first needed, since a budget may never reach most of a great many groups. */
    private Search search() {
      if (search == null) {
        SearchContext context = groupContext.inner(number, List.of());
        search = CovarianceType.FULL.start(context, lambda, start, sigma);
      }
      return search;
    }

    /** Returns the search with this many candidates. Its stored state holds for any number. */
    Search resized(int size) {
      if (size != lambda) {
        Search old = search;
        lambda = size;
        search = null;
        if (old != null) {
          search().restore(old.save());
        }
      }
      return search();
    }

    /** Returns whether CMA-ES has met one of its own termination criteria. */
    boolean converged() {
      return search != null && search.converged();
    }

    /** Returns whether it has settled at a value other than the one that the base had. */
    boolean settledAtOtherValue() {
      return spread < NEGLIGIBLE_SPREAD * Math.abs(gap - totalGain);
    }

    /** Returns whether it has settled at a value worse than the base's. */
    boolean settledAboveBase() {
      return spread < NEGLIGIBLE_SPREAD * gap;
    }

    void tell(EvaluatedGeneration evaluated, Individual base) {
      double[] gains = new double[evaluated.size()];
      int count = 0;
      for (int i = 0; i < gains.length; i++) {
        gains[count] = Gain.of(evaluated, i, base);
        count += Double.isFinite(gains[count]) ? 1 : 0;
      }
      Arrays.sort(gains, 0, count);
      double latest = count == 0 ? 0 : gains[count - 1] - gains[(count - 1) / 2];
      spread =
          Double.isInfinite(spread) ? latest : (1 - SPREAD_RATE) * spread + SPREAD_RATE * latest;
      double gain = Gain.of(evaluated, evaluated.best(), base);
      if (Double.isFinite(gain)) {
        gap = Math.max(0, -gain);
        totalGain += Math.max(0, gain);
      }
      evaluations += evaluated.size();
      search().tell(evaluated);
    }

    @Override
    public void persist(State state) {
      number = state.of("number", number);
      population = state.of("population", population);
      lambda = state.of("lambda", lambda);
      sigma = state.of("sigma", sigma);
      start = state.of("start", start);
      spread = state.of("spread", spread);
      gap = state.of("gap", gap);
      totalGain = state.of("gained", totalGain);
      evaluations = state.of("evaluations", evaluations);
      if (state.has("search", search != null)) {
        search().persist(state.child("search"));
      }
    }
  }
}
