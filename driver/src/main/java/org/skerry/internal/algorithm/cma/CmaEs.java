package org.skerry.internal.algorithm.cma;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.cma.CmaTermination.CmaStopCriterion;
import org.skerry.internal.algorithm.es.DiscreteMoves;
import org.skerry.internal.algorithm.es.MirrorBoundTransform;
import org.skerry.internal.math.Dense;
import org.skerry.internal.math.Elementary;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.CounterRng;
import org.skerry.internal.random.RandomArrays;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * One run of CMA-ES, with no restart. Symbols and equation numbers are those of Hansen 2016, "The
 * CMA Evolution Strategy: A Tutorial" (arXiv:1604.00772v2), figure 6 and table 1; ranks count from
 * 0. {@link FullCmaEs}, below, has the equations for C, which {@link SepCmaEs} and {@link LmMaEs}
 * replace. The update reads only the ranks within a generation. Departures from the tutorial:
 *
 * <ul>
 *   <li>A Cholesky factor A, with C = A Aᵀ, replaces B D, and z = A⁻¹ y replaces C^(-1/2) y.
 *   <li>σ is a vector. Each factorization moves the diagonal of C into it, so that only
 *       correlations can make C ill-conditioned, never the variables' scales.
 *   <li>Eq. 44 has its exponent capped at 1, and raised where most of a generation ties.
 *   <li>Start points and migrants are injected: they replace sampled candidates, their steps are
 *       clipped, and they get no negative weight (Hansen 2011, arXiv:1110.4181).
 *   <li>{@link CmaBounds} handles the bounds, and {@link DiscreteMoves} the discrete variables.
 * </ul>
 */
public abstract class CmaEs implements Search {
  /** A generation lies on a plateau where this share of it ties with its best. */
  private static final double PLATEAU_SHARE = 0.7;

  // The parameters of table 1.
  final int n;
  final int lambda;
  final int mu;
  final double muEff;
  private final double muEffMinus;
  private final double cSigma;
  private final double dSigma;
  private final double chiN;

  /** By rank. The first μ sum to 1 and the others to -1, which {@link #rankMuRate} scales. */
  final double[] weights;

  final CmaTermination termination;
  final double[] work;
  private final long key;
  private final CmaBounds bounds;
  private final DiscreteMoves discreteMoves;

  // Both are in the units of a MirrorBoundTransform. A step size is negated when the mean reflects.
  private double[] mean;
  double[] sigma;

  private double[] pSigma;
  private long generation;

  /** (1 - c_σ)^(2g): the share of its stationary variance that p_σ lacks, as it starts at 0. */
  private double pSigmaBias = 1;

  /** The points that are the first candidates of the next generation. */
  private List<double[]> injected;

  /** The best of the last generation, or a better migrant since. */
  private Individual best = Individual.NONE;

  private @Nullable CmaSteps sampledY;

  /** Whether rounding errors dominate the shortest axis of C. Only a full C can come to that. */
  boolean illConditioned;

  /** The first step sizes are given as shares of the box's widths. */
  CmaEs(SearchContext context, int lambda, double[] start, double[] sigmas, double minCSigma) {
    n = context.dimension();
    this.lambda = lambda;
    mu = lambda / 2;
    weights = new double[lambda];
    double logMiddle = Elementary.log((lambda + 1) / 2.0);
    Arrays.setAll(weights, i -> logMiddle - Elementary.log(i + 1)); // eq. 49
    muEff = normalizeWeights(0, mu); // eq. 53
    muEffMinus = normalizeWeights(mu, lambda);
    cSigma = Math.max(minCSigma, (muEff + 2) / (n + muEff + 5)); // eq. 55
    dSigma = 1 + cSigma + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1);
    chiN = Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n)); // E‖N(0, I)‖

    work = new double[n];
    key = context.key();
    discreteMoves = DiscreteMoves.of(context.box());
    bounds = new CmaBounds(context.box(), discreteMoves.minSigma());
    mean = new double[n];
    Arrays.setAll(mean, j -> bounds.transform.toPosition(j, start[j]));
    sigma = bounds.initialSigma(mean, sigmas);
    pSigma = new double[n];
    injected = List.copyOf(context.starts());
    termination = new CmaTermination(n, lambda, bounds.relativeSigma(sigma));
  }

  static int defaultLambda(int n) {
    return 4 + (int) (3 * StrictMath.log(n)); // eq. 48
  }

  /** Scales a range of weights to an absolute sum of 1, and returns its μ_eff. */
  private double normalizeWeights(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.abs(weights[i]);
    }
    double squares = 0;
    for (int i = from; i < to; i++) {
      weights[i] /= sum;
      squares += weights[i] * weights[i];
    }
    return 1 / squares;
  }

  /** Returns min(α_μ⁻, α_μeff⁻), which limits the absolute sum of the negative weights. */
  final double minAlphaMu(double c1, double cMu) {
    double alphaMuMinus = 1 + c1 / cMu; // eq. 50
    double alphaMuEffMinus = 1 + 2 * muEffMinus / (muEff + 2); // eq. 51
    return Math.min(alphaMuMinus, alphaMuEffMinus);
  }

  /** Returns c_μ w_i, where the negative weights sum to -alphaMinus (eq. 53). */
  final double rankMuRate(RankedSteps ranked, int i, double cMu, double alphaMinus) {
    // A bad injected point says nothing against the distribution, so it has no weight.
    double weight = ranked.isInjected(i) ? Math.max(0, weights[i]) : weights[i];
    return cMu * weight * (i < mu ? 1 : alphaMinus);
  }

  /** The z or the y of every candidate of a generation. It is sent to executors. */
  interface CmaSteps extends Serializable {
    void write(int k, double[] out);
  }

  /** z_k ~ N(0, I) (eq. 38). It is computed from the key each time. */
  record NormalSteps(long key) implements CmaSteps {
    @Override
    public void write(int k, double[] out) {
      RandomArrays.normal(CounterRng.at(key, k), out, out.length);
    }
  }

  /** Returns y_k = A z_k ~ N(0, C) (eq. 39), valid until {@link #adaptCovariance}. */
  abstract CmaSteps sampleY(NormalSteps z);

  /** Returns the z of the last {@link #sampleY}. They are drawn again unless they were kept. */
  CmaSteps sampledZ() {
    return z();
  }

  /** Returns A z, possibly in the same array. */
  abstract double[] toY(double[] z);

  /** Replaces y by A⁻¹ y. */
  abstract void toZ(double[] y);

  /** The injected points, and then x_k = m + σ y_k (eq. 40), mapped into the box. */
  @SuppressWarnings("ArrayRecordComponent")
  private record CmaGeneration(
      MirrorBoundTransform transform,
      double[] mean,
      double[] sigma,
      CmaSteps y,
      DiscreteMoves discreteMoves,
      List<double[]> injected,
      int size)
      implements Generation {
    @Override
    public void build(int k, double[] out, Scratch scratch) {
      if (k < injected.size()) {
        System.arraycopy(injected.get(k), 0, out, 0, out.length);
        return;
      }
      y.write(k, out);
      for (int j = 0; j < out.length; j++) {
        out[j] = transform.toBox(j, mean[j] + sigma[j] * out[j]);
      }
      discreteMoves.resampleCategory(k, out);
    }
  }

  @Override
  public Generation ask() {
    int size = Math.max(lambda, injected.size());
    return new CmaGeneration(bounds.transform, mean, sigma, y(), discreteMoves(), injected, size);
  }

  /** The z of an evaluated generation, by rank. */
  @SuppressWarnings("ArrayRecordComponent")
  record RankedSteps(int[] order, CmaSteps sampledZ, double[][] injectedZ) {
    boolean isInjected(int i) {
      return order[i] < injectedZ.length;
    }

    /** Returns z_i:λ, for reading only. It may be in {@code work}. */
    double[] z(int i, double[] work) {
      if (isInjected(i)) {
        return injectedZ[order[i]];
      }
      sampledZ.write(order[i], work);
      return work;
    }
  }

  /** The tutorial's update of one generation. Returns the factor that eq. 44 gave for σ. */
  private double update(RankedSteps ranked, boolean plateau) {
    // Selection and recombination: eqs. 41 and 42, with c_m = 1 (eq. 54).
    double[] zW = new double[n];
    for (int i = 0; i < mu; i++) {
      Dense.axpby(1, zW, weights[i], ranked.z(i, work));
    }
    double[] yW = toY(zW);
    for (int j = 0; j < n; j++) {
      mean[j] += sigma[j] * yW[j];
    }
    bounds.repairMean(mean, sigma);

    // The step-size path: eq. 43.
    Dense.axpby(1 - cSigma, pSigma, Math.sqrt(cSigma * (2 - cSigma) * muEff), zW);
    double normOverChiN = Math.sqrt(Dense.dot(pSigma, pSigma)) / chiN;

    // h_σ is 0 while p_σ is long, which means that σ is far too small.
    pSigmaBias *= (1 - cSigma) * (1 - cSigma);
    double hSigma = normOverChiN < (1.4 + 2.0 / (n + 1)) * Math.sqrt(1 - pSigmaBias) ? 1 : 0;

    adaptCovariance(ranked, zW, yW, hSigma);

    // The step size: eq. 44. On a plateau the ranks say nothing, so σ grows until steps leave it.
    double plateauTerm = plateau ? 0.2 + cSigma / dSigma : 0;
    double factor = Elementary.exp(Math.min(1, cSigma / dSigma * (normOverChiN - 1) + plateauTerm));
    for (int j = 0; j < n; j++) {
      sigma[j] = Math.copySign(bounds.limit(j, mean[j], Math.abs(sigma[j]) * factor), sigma[j]);
    }
    return factor;
  }

  /** Updates C from the generation of the last {@link #sampleY}. It may also rescale σ. */
  abstract void adaptCovariance(RankedSteps ranked, double[] zW, double[] yW, double hSigma);

  /** CMA-ES with the full covariance matrix and negative weights. */
  static final class FullCmaEs extends CmaEs {
    /** Keeps eq. 46 from dividing by zero. */
    private static final double MIN_SQUARED_NORM = 1e-15;

    private final double cC;
    private final double c1;
    private final double cMu;
    private final double alphaMinus;
    private final int factorizationInterval;
    private final CholeskyCovariance covariance;
    private final double[][] z;
    private final double[][] y;

    private double[] pC;
    private int factorAge;

    FullCmaEs(SearchContext context, int lambda, double[] start, double[] sigmas) {
      super(context, lambda, start, sigmas, 0);
      // Eqs. 56 to 58, with α_cov = 2.
      cC = (4 + muEff / n) / (n + 4 + 2 * muEff / n);
      c1 = 2 / ((n + 1.3) * (n + 1.3) + muEff);
      cMu = Math.min(1 - c1, 2 * (0.25 + muEff + 1 / muEff - 2) / ((n + 2.0) * (n + 2.0) + muEff));
      double alphaPosDef = (1 - c1 - cMu) / (n * cMu); // eq. 52
      alphaMinus = Math.min(alphaPosDef, minAlphaMu(c1, cMu)); // eq. 53
      // So few updates from one factor cannot take more than half of any direction's variance.
      factorizationInterval = (int) Math.max(1, 0.5 / (n * (c1 + cMu)));
      covariance = new CholeskyCovariance(n);
      z = new double[lambda][n];
      y = new double[lambda][covariance.paddedLength];
      pC = new double[n];
    }

    @Override
    void adaptCovariance(RankedSteps ranked, double[] zW, double[] yW, double hSigma) {
      // The covariance path: eq. 45.
      Dense.axpby(1 - cC, pC, hSigma * Math.sqrt(cC * (2 - cC) * muEff), yW);
      double deltaHSigma = (1 - hSigma) * cC * (2 - cC);

      // Eq. 47, as C ← decay C + Σ rates[i] vectors[i] vectors[i]ᵀ. The rank-one term comes last.
      double[][] vectors = new double[lambda + 1][];
      double[] rates = new double[lambda + 1];
      vectors[lambda] = Arrays.copyOf(pC, covariance.paddedLength);
      rates[lambda] = c1;
      double decay = 1 - c1 * (1 - deltaHSigma);
      // The rank-μ terms, with the negative weights rescaled by eq. 46.
      for (int i = 0; i < lambda; i++) {
        int k = ranked.order()[i];
        double rate = rankMuRate(ranked, i, cMu, alphaMinus);
        decay -= rate;
        vectors[i] = ranked.isInjected(i) ? toY(ranked.z(i, work)) : y[k];
        rates[i] = rate < 0 ? rate * n / Math.max(MIN_SQUARED_NORM, Dense.dot(z[k], z[k])) : rate;
      }
      covariance.addOuterProducts(decay, rates, vectors);

      if (++factorAge >= factorizationInterval) {
        factorAge = 0;
        covariance.moveDiagonalInto(sigma, pC);
        illConditioned = !covariance.factorize();
      }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record StoredSteps(double[][] steps) implements CmaSteps {
      @Override
      public void write(int k, double[] out) {
        System.arraycopy(steps[k], 0, out, 0, out.length);
      }
    }

    /** The y are sent, since the update needs them all anyway and they are smaller than A. */
    @Override
    CmaSteps sampleY(NormalSteps normal) {
      for (int k = 0; k < lambda; k++) {
        normal.write(k, z[k]);
      }
      for (int k = 0; k < lambda; k++) {
        covariance.multiplyByFactor(z[k], y[k]);
      }
      return new StoredSteps(y);
    }

    @Override
    CmaSteps sampledZ() {
      return new StoredSteps(z);
    }

    @Override
    double[] toY(double[] z) {
      return covariance.multiplyByFactor(z, new double[covariance.paddedLength]);
    }

    @Override
    void toZ(double[] y) {
      covariance.solveWithFactor(y);
    }

    @Override
    void persistCovariance(State state) {
      covariance.persist(state);
      pC = state.of("path", pC);
      factorAge = state.of("factorAge", factorAge);
      illConditioned = state.of("degenerate", illConditioned);
    }
  }

  // The rest is not the tutorial's update: injection, migration, termination and stored state.

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    // After a restore, this samples the generation's y again.
    CmaSteps y = y();
    int[] order = evaluated.order();
    best = evaluated.individual(order[0]);
    double[][] injectedZ = new double[injected.size()][];
    boolean bestIsClipped = false;
    for (int k = 0; k < injectedZ.length; k++) {
      injectedZ[k] = bounds.stepTo(injected.get(k), mean, sigma);
      toZ(injectedZ[k]);
      bestIsClipped |= clip(injectedZ[k]) && k == order[0];
    }
    boolean plateau = !evaluated.beats(order[0], order[(int) (PLATEAU_SHARE * order.length)]);
    int[] penalized =
        bounds.penalizes(sigma)
            ? bounds.penalize(evaluated, order, injected.size(), y, mean, sigma)
            : order;

    double sigmaFactor = update(new RankedSteps(penalized, sampledZ(), injectedZ), plateau);

    int resampled = discreteMoves().resampledCoordinate(order[0]);
    if (resampled >= 0 && !plateau) {
      mean[resampled] = bounds.transform.toPosition(resampled, best.point()[resampled]);
    }
    termination.record(
        generation, evaluated, order[bestIsClipped ? 1 : 0], order[order.length / 2], sigmaFactor);
    // One clipped step does not reach a far point, so that is injected for as long as it is best.
    injected = bestIsClipped && !plateau ? List.of(best.point()) : List.of();
    generation++;
    sampledY = null;
  }

  /** Shortens an injected z to a plausible length, and returns whether it was too long. */
  private boolean clip(double[] z) {
    double maxNorm = Math.sqrt(n) + 2.0 * n / (n + 2);
    double norm = Math.sqrt(Dense.dot(z, z));
    if (norm > maxNorm) {
      Dense.axpby(maxNorm / norm, z, 0, z);
    }
    return norm > maxNorm;
  }

  private NormalSteps z() {
    return new NormalSteps(CounterRng.at(key, 2 * generation));
  }

  private CmaSteps y() {
    if (sampledY == null) {
      sampledY = sampleY(z());
    }
    return sampledY;
  }

  private DiscreteMoves discreteMoves() {
    return discreteMoves.withKey(CounterRng.at(key, 2 * generation + 1));
  }

  @Override
  public List<Individual> emigrants(int count) {
    return count == 0 || best.failed() ? List.of() : List.of(best.copy());
  }

  @Override
  public void immigrate(List<Individual> migrants) {
    Individual bestBefore = best;
    List<double[]> points = new ArrayList<>(injected);
    for (Individual migrant : migrants) {
      if (migrant.betterThan(best, Ranking.STRICT)) {
        best = migrant;
        points.add(0, migrant.point());
      } else if (migrant.betterThan(bestBefore, Ranking.STRICT)) {
        points.add(migrant.point());
      }
    }
    int limit = Math.max(injected.size(), mu);
    injected = List.copyOf(points.subList(0, Math.min(points.size(), limit)));
  }

  /** Returns whether σ is negligible by {@link CmaBounds#isSigmaBelow}, with nothing to inject. */
  final boolean isSigmaBelow(double tolerance) {
    return injected.isEmpty() && bounds.isSigmaBelow(tolerance, mean, sigma);
  }

  final Optional<CmaStopCriterion> stopCriterion() {
    return !injected.isEmpty() && !termination.isStagnant()
        ? Optional.empty()
        : termination.check(
            generation, isSigmaBelow(0), bounds.relativeSigma(sigma), illConditioned);
  }

  @Override
  public boolean converged() {
    return stopCriterion().isPresent();
  }

  @Override
  public Adaptation adaptation() {
    return new Adaptation(Double.NaN, Double.NaN, bounds.relativeSigma(sigma));
  }

  abstract void persistCovariance(State state);

  @Override
  public void persist(State state) {
    state.requireVersion(1);
    generation = state.of("generation", generation);
    termination.sigmaWithoutC = state.of("stepSizeAlone", termination.sigmaWithoutC);
    injected = List.of(state.of("given", injected.toArray(double[][]::new)));
    best = best.persisted(state.child("leader"));
    State distribution = state.child("frame");
    mean = distribution.of("mean", mean);
    sigma = distribution.of("spreads", sigma);
    persistCovariance(state.child("covariance"));
    State stepSize = state.child("stepSize");
    pSigma = stepSize.of("path", pSigma);
    pSigmaBias = stepSize.of("immaturity", pSigmaBias);
    termination.persist(state.child("progress"));
    if (state.restoring()) {
      sampledY = null;
    }
  }
}
