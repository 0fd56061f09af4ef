package org.skerry.internal.algorithm.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skerry.internal.algorithm.cma.CovarianceType;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.algorithm.surrogate.TrainingSet.TrainingPoint;
import org.skerry.internal.math.Dense;
import org.skerry.internal.math.Elementary;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * A CMA-ES (Hansen 2016) whose population may change from round to round. Where a round gives it a
 * whole generation it learns from the true ranks. Otherwise it evolves on the model, and only the
 * most promising candidates are evaluated (after Bajer, Pitra, Repický and Holeňa 2019). It follows
 * the trend of a rugged function, on which a trust region stops at the first minimum.
 */
final class SurrogateCmaEs implements Persistent {
  static final double INITIAL_SIGMA = 0.18;
  private static final double MAX_SIGMA = 0.35;
  private static final double SEPARATION = 0.15;

  /** The chance that a candidate has another choice, or an integer one step further. */
  private static final double DISCRETE_MOVES = 0.2;

  /** Selection is stronger than the usual half, since rounds count for more than evaluations. */
  private static final int RESULTS_PER_PARENT = 4;

  private static final int PREDICTIONS_PER_PARENT = 3;

  /** Below this spread it restarts, and leaves the last digits to a trust region. */
  private static final double MIN_SPREAD = 1e-5;

  private static final double METRIC_RATE = 0.25;

  /** The range of the model's error over which trust in it grows. */
  private static final double USELESS_ERROR = 0.5;

  private static final double NEGLIGIBLE_ERROR = 5e-4;

  /** The generations on the model that stand in for a true one. */
  private static final double MAX_PLAIN_GENERATIONS = 2;

  private static final double GENERATIONS_PER_RESULT = 0.4;
  private static final double GENERATIONS_PER_TRUST = 0.7;
  private static final double C_MU_FACTOR = 1.5;
  private static final double MAX_COVARIANCE_RATE = 0.8;
  private static final double MAX_LOG_SIGMA_GROWTH = 0.2;

  /** A limit on the spread shrinks it by no more than this in a round. */
  private static final double MIN_FORCED_FACTOR = 0.6;

  private final TrainingSet trainingSet;
  private final UnitCube cube;
  private final int n;
  private final SearchEllipsoid distribution;
  private double[] kernelWeights = Kernel.firstWeights();
  private double typicalValue = Double.NaN;
  private double[] sigmaPath;
  private double[] covariancePath;
  private List<TrainingPoint> results = new ArrayList<>();

  SurrogateCmaEs(TrainingSet trainingSet, double[] mean) {
    this.trainingSet = trainingSet;
    cube = trainingSet.cube;
    n = cube.ordered();
    distribution = new SearchEllipsoid(n, mean, INITIAL_SIGMA, MAX_SIGMA);
    sigmaPath = new double[n];
    covariancePath = new double[n];
  }

  /** Returns the candidates' spread as a fraction of the box's width. */
  double spread() {
    return distribution.meanAxis();
  }

  boolean converged() {
    return spread() < MIN_SPREAD;
  }

  /** Returns the median of the latest results' values, or NaN before the first. */
  double typicalValue() {
    return typicalValue;
  }

  void accept(TrainingPoint result) {
    results.add(result);
  }

  /** Learns from the results so far, proposes points, and returns the model that chose them. */
  Optional<GaussianProcess> propose(
      int count, long number, double maxSpread, Batch batch, RandomStream random) {
    int lambda = 2 * CovarianceType.defaultPopulation(cube.dimension());
    int evaluated = results.size();
    boolean whole = evaluated >= lambda;
    if (whole) {
      update(
          trainingSet.sorted(results).stream().map(TrainingPoint::position).toList(),
          evaluated / RESULTS_PER_PARENT);
    }
    if (evaluated > 0) {
      typicalValue = trainingSet.sorted(results).get((evaluated - 1) / 2).value();
    }
    results.clear();
    SearchEllipsoid metric = distribution.copy();
    Neighbourhood near =
        new Neighbourhood(
            trainingSet,
            metric,
            Math.sqrt(Math.max(1, n)),
            SEPARATION,
            GaussianProcess.capacity(cube.dimension()));
    if (near.fitted.isEmpty()) {
      return Optional.empty();
    }
    GaussianProcess model = new GaussianProcess(trainingSet, metric, near, kernelWeights);
    // At an active constraint, the objective's shape is not the one to search in.
    if (trainingSet.context.traits().constraints() == 0) {
      MetricLearning.reshape(distribution, model, new double[n], evaluated, METRIC_RATE);
    }
    double generations = modelGenerations(evaluated, whole, model.error());
    for (int g = (int) (generations + random.uniform()); g > 0; g--) {
      update(model.sorted(samples(lambda, random)), lambda / PREDICTIONS_PER_PARENT);
    }
    if (spread() > maxSpread) {
      distribution.scale(Math.max(MIN_FORCED_FACTOR, maxSpread / spread()));
    }
    if (count > 0) {
      batch.addFirst(count, model.sorted(samples(2 * count + lambda, random)), number);
    }
    return Optional.of(model);
  }

  /** Returns how many generations run on the model: the more, the better it predicts. */
  private static double modelGenerations(int evaluated, boolean whole, double error) {
    double trust = Math.max(0, Elementary.log(USELESS_ERROR / Math.max(NEGLIGIBLE_ERROR, error)));
    double inPlaceOfTrueOne =
        whole ? 0 : Math.min(MAX_PLAIN_GENERATIONS, evaluated * GENERATIONS_PER_RESULT);
    return Math.min(evaluated, inPlaceOfTrueOne + GENERATIONS_PER_TRUST * trust);
  }

  private List<double[]> samples(int count, RandomStream random) {
    return Stream.generate(() -> sample(random)).limit(count).toList();
  }

  private double[] sample(RandomStream random) {
    double[] z = new double[n];
    Arrays.setAll(z, j -> random.normal());
    double[] position = distribution.at(z);
    int j = random.below(position.length);
    if (random.uniform() < DISCRETE_MOVES) {
      position[j] =
          j < n
              ? position[j] + (2 * random.below(2) - 1) * cube.step(j)
              : random.below(cube.choices(j));
    }
    return cube.snap(position);
  }

  /** Takes one generation's step toward the first {@code parents} of these positions. */
  private void update(List<double[]> ranked, int parents) {
    double[] weights = new double[parents];
    Arrays.setAll(weights, i -> Elementary.log((parents + 0.5) / (i + 1)));
    double total = Arrays.stream(weights).reduce(0, Double::sum);
    Arrays.setAll(weights, i -> weights[i] / total);
    double muEff = 1 / Dense.dot(weights, weights);
    double[][] steps = new double[parents + 1][];
    double maxLength = Math.sqrt(n) + 2;
    for (int i = 0; i < parents; i++) {
      // A rounded, late or injected point is no sample, so its step is clipped (Hansen 2011).
      double[] step = distribution.whiten(ranked.get(i));
      steps[i] = Vectors.scaled(Math.min(1, maxLength / SearchEllipsoid.norm(step)), step);
    }
    double[] shift = new double[n];
    Dense.combine(0, shift, 0, n, weights, steps, parents);
    double[] mean = distribution.at(shift);
    for (int j = 0; j < mean.length; j++) {
      mean[j] = j < n ? Math.max(0, Math.min(1, mean[j])) : ranked.get(0)[j];
    }
    distribution.moveTo(mean);
    if (n > 0) {
      adapt(steps, weights, muEff, shift);
    }
  }

  private void adapt(double[][] steps, double[] weights, double muEff, double[] shift) {
    double cSigma = (muEff + 2) / (n + muEff + 5);
    double dSigma = 1 + cSigma + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1);
    double cC = (4 + muEff / n) / (n + 4 + 2 * muEff / n);
    double c1 = 2 / ((n + 1.3) * (n + 1.3) + muEff);
    double cMu =
        Math.min(
            MAX_COVARIANCE_RATE - c1,
            C_MU_FACTOR * 2 * (muEff - 1.75 + 1 / muEff) / ((n + 2.0) * (n + 2) + muEff));
    Dense.axpby(1 - cSigma, sigmaPath, Math.sqrt(cSigma * (2 - cSigma) * muEff), shift);
    double pathLength =
        SearchEllipsoid.norm(sigmaPath) / (Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n)));
    boolean hSigma = pathLength < 1.4 + 2.0 / (n + 1);
    Dense.axpby(1 - cC, covariancePath, hSigma ? Math.sqrt(cC * (2 - cC) * muEff) : 0, shift);
    double[] factors = Arrays.copyOf(Vectors.scaled(cMu, weights), steps.length);
    steps[weights.length] = covariancePath;
    factors[weights.length] = c1;
    double[][] covariance = Kernel.outerProducts(steps, factors, n);
    for (int j = 0; j < n; j++) {
      covariance[j][j] += 1 - c1 - cMu;
    }
    distribution.reshape(
        covariance,
        Elementary.exp(Math.min(MAX_LOG_SIGMA_GROWTH, cSigma / dSigma * (pathLength - 1))));
  }

  @Override
  public void persist(State state) {
    distribution.persist(state.child("distribution"));
    kernelWeights = state.of("kernelWeights", kernelWeights);
    typicalValue = state.of("typicalValue", typicalValue);
    sigmaPath = state.of("sigmaPath", sigmaPath);
    covariancePath = state.of("covariancePath", covariancePath);
    results = trainingSet.persisted(results, state.child("results"));
  }
}
