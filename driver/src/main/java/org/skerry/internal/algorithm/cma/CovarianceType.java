package org.skerry.internal.algorithm.cma;

import java.util.Arrays;
import java.util.OptionalInt;
import org.skerry.internal.algorithm.cma.CmaAlgorithms.CmaConfig;
import org.skerry.internal.algorithm.cma.IpopBipopRestarts.CmaRestartStrategy;
import org.skerry.internal.search.Algorithm;
import org.skerry.internal.search.SearchContext;

/** How much of the covariance matrix CMA-ES learns. Other algorithms start CMA-ES from here. */
public enum CovarianceType {
  /** All of it: time for each candidate and memory grow with the square of the dimension. */
  FULL,
  /** The diagonal: linear time and memory, but it does not learn how variables interact. */
  SEPARABLE,
  /** A few long directions: time and memory grow as n log n. */
  LIMITED_MEMORY;

  /** The arrays of the dimension's length that every type holds, with its box and best points. */
  private static final int VECTORS = 16;

  /** The numbers that go with each candidate: its weight, rank, score and array headers. */
  private static final int NUMBERS_PER_CANDIDATE = 16;

  /** Returns 4 + 3 ln n, rounded down. */
  public static int defaultPopulation(int dimension) {
    return CmaEs.defaultLambda(dimension);
  }

  /**
   * Returns one run of CMA-ES, which never restarts. It is safe to go on after it has {@link
   * CmaEs#converged converged}, and it learns from the ranks within each generation alone. The
   * context's start points are the first candidates of its first generation.
   *
   * @param lambda the population size: 2 or more
   * @param mean where to start, in the box; not evaluated
   * @param sigma the first step size, as a share of each coordinate's width
   */
  public CmaEs start(SearchContext context, int lambda, double[] mean, double sigma) {
    double[] sigmas = new double[mean.length];
    Arrays.fill(sigmas, sigma);
    return start(context, lambda, mean, sigmas);
  }

  /** Returns one run with a first step size of its own for each coordinate. */
  public CmaEs start(SearchContext context, int lambda, double[] mean, double[] sigmas) {
    return switch (this) {
      case FULL -> new CmaEs.FullCmaEs(context, lambda, mean, sigmas);
      case SEPARABLE -> new SepCmaEs(context, lambda, mean, sigmas);
      case LIMITED_MEMORY -> new LmMaEs(context, lambda, mean, sigmas);
    };
  }

  /** Returns the algorithm that restarts with the same population whenever it has converged. */
  public Algorithm restarting(OptionalInt population) {
    return new CmaConfig(this, CmaRestartStrategy.SAME_SIZE, population, CmaConfig.DEFAULT_SIGMA);
  }

  /** Returns about the heap that one run holds. */
  public double bytesNeeded(int dimension, int population) {
    double rows =
        switch (this) {
          case FULL -> 2.0 * dimension + 2.0 * population;
          case SEPARABLE -> 0;
          case LIMITED_MEMORY -> defaultPopulation(dimension);
        };
    return Double.BYTES
        * ((rows + VECTORS) * dimension + (double) NUMBERS_PER_CANDIDATE * population);
  }
}
