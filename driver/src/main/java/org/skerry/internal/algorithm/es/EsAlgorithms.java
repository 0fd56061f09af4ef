package org.skerry.internal.algorithm.es;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
import org.skerry.internal.algorithm.es.EvolutionStrategy.EsMutation;
import org.skerry.internal.algorithm.es.EvolutionStrategy.EsRecombination;
import org.skerry.internal.search.Algorithm;
import org.skerry.internal.search.AlgorithmEntry;
import org.skerry.internal.search.FullRounds;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.settings.Settings;

/** This package's entries in the catalog, and their settings. */
public final class EsAlgorithms {
  private EsAlgorithms() {}

  public static List<AlgorithmEntry> entries() {
    return List.of(
        AlgorithmEntry.of(
            "es/1+1",
            "one parent, with the one-fifth rule for its step size",
            EsConfig::readOnePlusOne),
        AlgorithmEntry.of(
            "es/plus",
            "self-adaptive evolution strategy whose parents live on until beaten",
            settings -> EsConfig.readSelfAdaptive(settings, true)),
        AlgorithmEntry.of(
            "es/comma",
            "self-adaptive evolution strategy whose parents live for one generation",
            settings -> EsConfig.readSelfAdaptive(settings, false)));
  }

  /** Reads the key {@code sigma}, which CMA-ES has too. */
  public static double readSigma(Settings settings, double byDefault) {
    String meaning = "the first step size, as a share of each variable's range";
    return settings.number("sigma", byDefault, Double.MIN_VALUE, 1, meaning);
  }

  /**
   * The settings of an evolution strategy. They are sent to executors with each generation.
   *
   * @param lambdaGiven whether λ is final; if not, it is raised to fill the slots
   * @param plus whether parents compete with their offspring
   * @param selfAdaptive whether the strategy parameters mutate; if not, the one-fifth rule sets σ
   * @param window the one-fifth rule's window, or 0 for its default
   * @param c the one-fifth rule's factor
   */
  record EsConfig(
      int mu,
      int rho,
      int lambda,
      boolean lambdaGiven,
      boolean plus,
      EsRecombination yRecombination,
      EsRecombination sRecombination,
      EsMutation mutation,
      double sigma,
      double minSigma,
      boolean selfAdaptive,
      int window,
      double c)
      implements Algorithm, Serializable {
    private static final int DEFAULT_MU = 15;
    private static final int DEFAULT_LAMBDA = 100;
    private static final double DEFAULT_SIGMA = 0.1;
    private static final double DEFAULT_MIN_SIGMA = 1e-30;

    /** Schwefel's factor for the one-fifth rule. */
    private static final double DEFAULT_C = 0.817;

    /** The size of an individual's objects and headers, in doubles. */
    private static final int OVERHEAD = 12;

    static EsConfig readOnePlusOne(Settings settings) {
      OptionalInt lambda =
          settings.optionalCount(
              "population",
              "1" + FullRounds.RAISED,
              1,
              MAX_POPULATION,
              "offspring of the one parent in a generation");
      double sigma = readSigma(settings, DEFAULT_SIGMA);
      double minSigma = readMinSigma(settings, sigma);
      String byDefault = "D / 2, raised to a multiple of 5";
      String meaning = "mutations between changes of the step size";
      int window =
          settings.optionalCount("window", byDefault, 1, MAX_POPULATION, meaning).orElse(0);
      double c =
          settings.number(
              "c",
              DEFAULT_C,
              0.01,
              1,
              "what the step size is multiplied by when under a fifth succeed");
      EsRecombination any = EsRecombination.INTERMEDIATE; // With one parent, both types copy it.
      return new EsConfig(
          1,
          1,
          lambda.orElse(1),
          lambda.isPresent(),
          true,
          any,
          any,
          EsMutation.ISOTROPIC,
          sigma,
          minSigma,
          false,
          window,
          c);
    }

    static EsConfig readSelfAdaptive(Settings settings, boolean plus) {
      OptionalInt givenMu =
          settings.optionalCount(
              "mu",
              plus ? Integer.toString(DEFAULT_MU) : "15, or 15% of a given lambda",
              1,
              MAX_POPULATION / 2,
              "parents");
      long defaultLambda = (long) givenMu.orElse(DEFAULT_MU) * DEFAULT_LAMBDA / DEFAULT_MU;
      OptionalInt givenLambda = readLambda(settings, plus ? 1 : 2);
      int lambda = givenLambda.orElse((int) Math.min(MAX_POPULATION, defaultLambda));
      int mu =
          givenMu.orElse(plus ? DEFAULT_MU : Math.max(1, lambda * DEFAULT_MU / DEFAULT_LAMBDA));
      if (!plus && mu >= lambda) {
        throw settings.invalid(
            "mu",
            "es/comma selects its %s parents from the offspring alone, of which there are %s;"
                    .formatted(mu, lambda)
                + " make mu smaller than lambda, or use es/plus");
      }
      givenLambda.ifPresent(given -> settings.resolve("lambda", given));
      double sigma = readSigma(settings, DEFAULT_SIGMA);
      return new EsConfig(
          settings.resolve("mu", mu),
          settings
              .optionalCount("rho", "mu", 1, mu, "parents of each offspring; 1 is no recombination")
              .orElse(mu),
          lambda,
          givenLambda.isPresent(),
          plus,
          settings.choice(
              "recombination",
              EsRecombination.INTERMEDIATE,
              "how the parents' variables are mixed"),
          settings.choice(
              "strategy_recombination",
              EsRecombination.INTERMEDIATE,
              "how the parents' step sizes and angles are mixed"),
          settings.choice(
              "mutation",
              EsMutation.AXIS,
              "one step size, one for each variable, or those with rotation angles"),
          sigma,
          readMinSigma(settings, sigma),
          true,
          0,
          1);
    }

    private static OptionalInt readLambda(Settings settings, int min) {
      OptionalInt lambda =
          settings.optionalCount(
              "lambda",
              "100 for every 15 parents" + FullRounds.RAISED,
              min,
              MAX_POPULATION,
              "offspring in a generation");
      OptionalInt population =
          settings.optionalCount(
              "population", "lambda", min, MAX_POPULATION, "another name for lambda");
      if (lambda.isPresent() && population.isPresent() && !lambda.equals(population)) {
        throw settings.invalid(
            "population",
            "is another name for lambda here, but the two differ; give one of them, and mu for the"
                + " parents");
      }
      return lambda.isPresent() ? lambda : population;
    }

    private static double readMinSigma(Settings settings, double sigma) {
      double byDefault = Math.min(sigma, DEFAULT_MIN_SIGMA);
      return settings.number(
          "min_sigma", byDefault, Double.MIN_VALUE, sigma, "the floor of every step size");
    }

    double limitSigma(double stepSize) {
      return Math.max(minSigma, Math.min(1, stepSize));
    }

    @Override
    public Search start(SearchContext context) {
      EsConfig sized = sizedFor(context);
      return plus
          ? new AsyncEvolutionStrategy(sized, context)
          : new EvolutionStrategy(sized, context);
    }

    private EsConfig sizedFor(SearchContext context) {
      int offspring =
          lambdaGiven ? lambda : Math.max(plus ? 1 : mu + 1, FullRounds.size(context, lambda));
      return new EsConfig(
          mu,
          rho,
          offspring,
          true,
          plus,
          yRecombination,
          sRecombination,
          mutation,
          sigma,
          minSigma,
          selfAdaptive,
          window,
          c);
    }

    /** Old and new parents are held at once, beside a few work arrays. */
    @Override
    public double bytesNeeded(SearchContext context) {
      int n = context.dimension();
      double individual = (double) mutation.parameterCount(n) + n + OVERHEAD;
      return Double.BYTES
          * ((2.0 * mu + 4) * individual + (double) OVERHEAD * sizedFor(context).lambda);
    }
  }
}
