package org.skerry.internal.algorithm.de;

import java.util.Arrays;
import java.util.List;
import org.skerry.internal.algorithm.de.DeConfig.DeOperators;
import org.skerry.internal.algorithm.de.DeConfig.DeOptions;
import org.skerry.internal.algorithm.de.DeConfig.TieRule;
import org.skerry.internal.algorithm.de.DeOperator.DeTrial;
import org.skerry.internal.algorithm.de.DeOperator.ParameterControl;
import org.skerry.internal.algorithm.de.LShade.SuccessMemory;
import org.skerry.internal.math.Elementary;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.Algorithm;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Population;
import org.skerry.internal.settings.Settings;
import org.skerry.internal.storage.State;
import org.skerry.internal.variation.Crossover;
import org.skerry.internal.variation.Repair;

/**
 * L-SRTDE (Stanovov and Semenkin 2024). F and p follow the success rate: the share of the last
 * generation's trials that survived. The memory of CR learns from the share of coordinates that
 * successful trials really took from their mutants. The population size falls linearly.
 *
 * <p>The authors update the population after each trial. Here a generation has a few batches of
 * trials, and the population is updated after each.
 */
final class Lsrtde implements ParameterControl {
  private static final int MIN_POPULATION = 4;
  private static final double F_DEVIATION = 0.02;
  private static final double CR_DEVIATION = 0.05;
  private static final double LEARNING_RATE = 0.5;

  private final SuccessMemory mCr;
  private double successRate = 0.5;
  private int survivors;
  private int rejected;
  private double meanF;
  private double p;

  Lsrtde(int h) {
    this.mCr = new SuccessMemory(h, 1);
    setSuccessRate(successRate);
  }

  static DeConfig read(Settings settings) {
    int h = DeConfig.readMemory(settings, 5);
    PopulationSize n = PopulationSize.shrinking(settings, "l-srtde", MIN_POPULATION, 20);
    DeOptions options =
        DeOptions.read(settings, TieRule.NO_WORSE, Repair.REDRAW, Crossover.BINOMIAL, 0);
    String meaning = "the most batches of a generation; more converge better";
    int batches = settings.count("rounds", 4, 1, Algorithm.MAX_POPULATION, meaning);
    return new DeConfig(n, options, 2, batches, size -> new Lsrtde(h).operators());
  }

  private DeOperators operators() {
    return new DeOperators(this, new LsrtdeMutation(), new LsrtdeSurvival());
  }

  /** Returns the share of the top population that pbest comes from. It falls as success rises. */
  double p() {
    return p;
  }

  private void setSuccessRate(double newSuccessRate) {
    successRate = newSuccessRate;
    meanF = 0.4 + 0.25 * StrictMath.tanh(5 * successRate);
    p = 0.7 * StrictMath.exp(-7 * successRate);
  }

  @Override
  public void draw(DeTrial trial, DeParents parents, RandomStream random) {
    trial.f = meanF + F_DEVIATION * random.normal();
    double meanCr = mCr.cells[random.below(mCr.cells.length)];
    trial.setCrossoverRate(Math.max(0, Math.min(1, meanCr + CR_DEVIATION * random.normal())));
  }

  @Override
  public void onSurvived(DeTrial trial, double improvement, double[] point, double[] parent) {
    survivors++;
    if (improvement > 0) {
      int changed = 0;
      for (int j = 0; j < point.length; j++) {
        changed += point[j] == parent[j] ? 0 : 1;
      }
      mCr.addSuccess((double) changed / point.length, improvement);
    }
  }

  @Override
  public void onRejected(DeTrial trial) {
    rejected++;
  }

  @Override
  public void endGeneration() {
    setSuccessRate((double) survivors / (survivors + rejected));
    if (mCr.hasSuccesses()) {
      mCr.update((1 - LEARNING_RATE) * mCr.cells[mCr.k] + LEARNING_RATE * mCr.weightedLehmerMean());
    }
    survivors = 0;
    rejected = 0;
  }

  @Override
  public Adaptation adaptation() {
    return ParameterControl.averageOf(new double[] {meanF}, mCr.cells);
  }

  @Override
  public void persist(State state) {
    mCr.persist(state.child("CR"));
    setSuccessRate(state.of("success", successRate));
    survivors = state.of("survivors", survivors);
    rejected = state.of("losers", rejected);
  }

  /**
   * The mutation r-new-to-ptop/n/t. A random individual moves toward one of the best of the top
   * population, and along the difference of an individual drawn by rank and any of the top.
   */
  private final class LsrtdeMutation implements DeOperator {
    /** Rank r of n is drawn in proportion to exp(-PRESSURE r / n). */
    private static final double PRESSURE = 3;

    private static final double NORMALIZER = 1 - StrictMath.exp(-PRESSURE);

    /** The population by rank, sorted once in a generation as the authors do. Empty until then. */
    private int[] order = new int[0];

    @Override
    public void draw(DeTrial trial, DeParents parents, RandomStream random) {
      int size = parents.populationSize;
      if (order.length != size) {
        order = parents.top(size);
      }
      trial.begin(random.below(size), trial.key());
      parents.beginWith(trial.target());
      int pBestCount = Math.max(DeMutation.MIN_PBEST_COUNT, (int) (p * parents.archiveSize));
      trial.addPull(trial.f, parents.takeAny(size, pBestCount, random));
      int plus;
      do {
        double relativeRank = -Elementary.log(1 - NORMALIZER * random.uniform()) / PRESSURE;
        plus = order[Math.min(size - 1, (int) (relativeRank * size))];
      } while (!parents.take(plus));
      trial.addDifference(trial.f, plus, parents.takeAny(size, parents.archiveSize, random));
    }

    @Override
    public void endGeneration() {
      order = new int[0];
    }

    @Override
    public void persist(State state) {
      order = state.of("order", order);
    }
  }

  /**
   * Keeps two populations of one size. In the main one, each surviving trial replaces the oldest
   * individual. The top population holds the best points so far, best first, and is the archive.
   */
  private static final class LsrtdeSurvival implements DeSurvival {
    /** The top population, then the points inserted since it was sorted, then rows to reuse. */
    private double[][] rows = new double[0][];

    private double[] values = new double[0];
    private double[] violations = new double[0];
    private int sorted;
    private int size;
    private int oldest;

    @Override
    public double[][] archive() {
      return rows;
    }

    @Override
    public int archiveSize() {
      return sorted;
    }

    @Override
    public int indexToReplace(DeTrial trial, int populationSize) {
      oldest %= populationSize;
      return oldest++;
    }

    @Override
    public void onInserted(double[] point, double value, double violation) {
      if (size == rows.length) {
        rows = Arrays.copyOf(rows, 2 * size + 1);
        values = Arrays.copyOf(values, rows.length);
        violations = Arrays.copyOf(violations, rows.length);
      }
      if (rows[size] == null) {
        rows[size] = new double[point.length];
      }
      System.arraycopy(point, 0, rows[size], 0, point.length);
      values[size] = value;
      violations[size++] = violation;
    }

    @Override
    public void trimArchive(int populationSize, Ranking ranking, RandomStream random) {
      int[] order = ranking.order(values, violations, size);
      double[][] oldRows = Arrays.copyOf(rows, size);
      double[] oldValues = Arrays.copyOf(values, size);
      double[] oldViolations = Arrays.copyOf(violations, size);
      for (int rank = 0; rank < size; rank++) {
        rows[rank] = oldRows[order[rank]];
        values[rank] = oldValues[order[rank]];
        violations[rank] = oldViolations[order[rank]];
      }
      size = Math.min(size, populationSize);
      sorted = size;
    }

    @Override
    public List<Individual> best(Population population, int count, Ranking ranking) {
      return Arrays.stream(ranking.order(values, violations, size))
          .limit(Math.min(count, sorted))
          .mapToObj(i -> new Individual(rows[i].clone(), values[i], violations[i]))
          .toList();
    }

    @Override
    public void persist(State state) {
      rows = state.of("points", Arrays.copyOf(rows, size));
      values = state.of("values", Arrays.copyOf(values, size));
      violations = state.of("violations", Arrays.copyOf(violations, size));
      size = rows.length;
      sorted = state.of("ranked", sorted);
      oldest = state.of("oldest", oldest);
    }
  }
}
