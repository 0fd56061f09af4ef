package org.skerry.internal.algorithm.cma;

import java.util.Arrays;
import java.util.List;
import org.skerry.internal.algorithm.cma.CmaAlgorithms.CmaConfig;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Incumbent;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/** Starts a new run of {@link CmaEs} from a random mean whenever the current one has converged. */
final class IpopBipopRestarts implements Search {
  /** How λ changes at a restart. */
  enum CmaRestartStrategy {
    SAME_SIZE,
    /** It doubles (Auger and Hansen 2005). */
    IPOP,
    /** IPOP's large runs share the evaluations with runs of small λ and σ (Hansen 2009). */
    BIPOP
  }

  /** A random mean keeps this share of the width from each bound. */
  private static final double MARGIN = 0.1;

  /** A small run's first step size is up to this many times smaller. */
  private static final double SIGMA_RANGE = 100;

  /** IPOP and BIPOP expect many optima, so they restart once σ is relatively this small. */
  private static final double TOL_X = 1e-11;

  private final CmaConfig config;
  private final SearchContext context;
  private final Incumbent incumbent = new Incumbent();

  private CmaEs current;
  private long restarts;
  private int lambda;
  private int largeLambda;
  private boolean isSmallRun;
  private long currentEvaluations;
  private long lastLargeEvaluations;
  private long largeMinusSmallEvaluations;

  IpopBipopRestarts(CmaConfig config, SearchContext context) {
    this.config = config;
    this.context = context;
    lambda = config.initialLambda(context);
    largeLambda = lambda;
    current = newCmaEs(config.sigma());
  }

  @Override
  public Generation ask() {
    return current.ask();
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    incumbent.offer(evaluated);
    current.tell(evaluated);
    currentEvaluations += evaluated.size();
    if ((config.restartStrategy() != CmaRestartStrategy.SAME_SIZE && current.isSigmaBelow(TOL_X))
        || current.converged()
        || (isSmallRun && currentEvaluations > lastLargeEvaluations / 2)) {
      restart();
    }
  }

  private void restart() {
    // The first run has the smallest population, and counts as a small one, as in pycma.
    largeMinusSmallEvaluations +=
        isSmallRun || restarts == 0 ? -currentEvaluations : currentEvaluations;
    lastLargeEvaluations = isSmallRun ? lastLargeEvaluations : currentEvaluations;
    currentEvaluations = 0;
    restarts++;
    isSmallRun =
        config.restartStrategy() == CmaRestartStrategy.BIPOP && largeMinusSmallEvaluations > 0;
    double sigma = config.sigma();
    if (isSmallRun) {
      RandomStream random = context.random(2 * restarts + 1);
      double u = random.uniform();
      int first = config.initialLambda(context);
      lambda = Math.max(first, (int) (first * StrictMath.pow(0.5 * largeLambda / first, u * u)));
      sigma /= StrictMath.pow(SIGMA_RANGE, random.uniform());
    } else {
      largeLambda = Math.min(2 * largeLambda, config.maxLambda(context));
      lambda = largeLambda;
    }
    lambda = config.inWholeRounds(lambda, context);
    current = newCmaEs(sigma);
    current.termination.mustBeat(incumbent.individual());
  }

  private CmaEs newCmaEs(double sigma) {
    List<double[]> starts = restarts == 0 ? context.starts() : List.of();
    SearchContext inner = context.inner(restarts, starts);
    double[] mean = starts.isEmpty() ? randomMean() : starts.get(0);
    return config.type().start(inner, lambda, mean, sigma);
  }

  private double[] randomMean() {
    RandomStream random = context.random(2 * restarts);
    double[] mean = new double[context.dimension()];
    Arrays.setAll(mean, j -> context.box().at(j, random.uniform(MARGIN, 1 - MARGIN)));
    return mean;
  }

  @Override
  public List<Individual> emigrants(int count) {
    return incumbent.leading(current.emigrants(count), count);
  }

  /** Takes only migrants that beat the best so far: a known optimum would attract every restart. */
  @Override
  public void immigrate(List<Individual> migrants) {
    Individual known = incumbent.individual();
    current.immigrate(
        migrants.stream().filter(migrant -> migrant.betterThan(known, Ranking.STRICT)).toList());
    migrants.forEach(incumbent::offer);
  }

  @Override
  public Adaptation adaptation() {
    return current.adaptation();
  }

  @Override
  public void persist(State state) {
    state.requireVersion(1);
    restarts = state.of("restarts", restarts);
    lambda = state.of("population", lambda);
    largeLambda = state.of("largePopulation", largeLambda);
    isSmallRun = state.of("small", isSmallRun);
    currentEvaluations = state.of("spent", currentEvaluations);
    lastLargeEvaluations = state.of("spentByLastLarge", lastLargeEvaluations);
    largeMinusSmallEvaluations = state.of("leadOfLarge", largeMinusSmallEvaluations);
    incumbent.persist(state.child("best"));
    if (state.restoring()) {
      current = newCmaEs(config.sigma());
    }
    current.persist(state.child("descent"));
  }
}
