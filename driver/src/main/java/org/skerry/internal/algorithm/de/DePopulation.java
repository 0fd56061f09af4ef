package org.skerry.internal.algorithm.de;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.de.DeConfig.DeOperators;
import org.skerry.internal.algorithm.de.DeConfig.DeOptions;
import org.skerry.internal.algorithm.de.DeConfig.TieRule;
import org.skerry.internal.algorithm.de.DeOperator.DeTrial;
import org.skerry.internal.algorithm.de.DeOperator.ParameterControl;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Population;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;
import org.skerry.internal.variation.TrialBuilder;

/** The population with its operators: the steps that generational and async mode share. */
final class DePopulation implements Persistent {
  /** After this many generations with no improvement, the search has stagnated. */
  private static final int STAGNATION_GENERATIONS = 100;

  /** Equal scores or points count only after this many generations: time to leave a plateau. */
  private static final int MIN_GENERATIONS = 20;

  private static final double EQUAL_SCORE_ULPS = 32;
  private static final double EQUAL_POINT_WIDTHS = 1e-13;

  private final DeConfig config;
  private final TrialBuilder builder;
  private final Box box;
  private final ParameterControl control;
  private final DeOperator mutation;
  private final DeSurvival survival;
  private final Population individuals = new Population();
  private Ranking ranking = Ranking.STRICT;
  private long generations;
  private long lastImprovement;

  /** Arrays that receive the surviving trials' points, so that selection allocates nothing. */
  private double[] @Nullable [] spares = new double[0][];

  private int[] survivors = new int[0];
  private double[] improvements = new double[0];

  DePopulation(DeConfig config, Box box, int size) {
    DeOptions options = config.options();
    DeOperators operators = config.operators().apply(size);
    this.config = config;
    this.builder = new TrialBuilder(box, options.crossover(), options.repair(), options.jitter());
    this.box = box;
    this.control = operators.control();
    this.mutation = operators.mutation();
    this.survival = operators.survival();
  }

  int size() {
    return individuals.size();
  }

  /** Starts from the best {@code size} of an initial sample and of any previous population. */
  void initialize(EvaluatedGeneration evaluated, int size, RandomStream random) {
    List<Individual> previous = best(size());
    ranking = evaluated.ranking();
    individuals.fill(evaluated);
    for (int i = 0; i < size(); i++) {
      survival.onInserted(individuals.points()[i], evaluated.value(i), evaluated.violation(i));
    }
    shrink(size, random);
    previous.forEach(individual -> individuals.admit(individual, ranking));
    generations = 0;
    lastImprovement = 0;
  }

  /** Adds points that have no parent. At full capacity, they replace worse individuals. */
  void insert(List<Individual> candidates, int capacity, RandomStream random) {
    for (Individual candidate : candidates) {
      if (size() < capacity) {
        individuals.add(candidate);
      } else if (individuals.admit(candidate, ranking) < 0) {
        continue;
      }
      survival.onInserted(candidate.point(), candidate.value(), candidate.violation());
      lastImprovement = generations;
    }
    survival.trimArchive(size(), ranking, random);
  }

  /** Draws the trials. Their targets are the individuals in turn from {@code firstTarget} on. */
  TrialGeneration drawTrials(
      DeTrial[] trials, int firstTarget, double progress, RandomStream random) {
    DeParents parents = new DeParents(individuals, survival, ranking, progress);
    int target = firstTarget % size();
    for (DeTrial trial : trials) {
      trial.begin(target, random.bits());
      parents.beginWith(target);
      target = target + 1 == parents.populationSize ? 0 : target + 1;
      control.draw(trial, parents, random);
      mutation.draw(trial, parents, random);
    }
    return new TrialGeneration(builder, parents.rows, trials);
  }

  /** Compares each trial with its parent, and puts those that survive into the population. */
  void select(DeTrial[] trials, EvaluatedGeneration evaluated, RandomStream random) {
    ranking = evaluated.ranking();
    if (spares.length < trials.length) {
      spares = Arrays.copyOf(spares, trials.length);
      survivors = new int[trials.length];
      improvements = new double[trials.length];
    }
    int count = compareWithParents(trials, evaluated);
    // Taking a point may rebuild it from the population, so all are taken before any replacement.
    for (int k = 0; k < count; k++) {
      DeTrial trial = trials[survivors[k]];
      double[] point = evaluated.takePoint(survivors[k], spare(k));
      spares[k] = point;
      double[] parent = individuals.points()[trial.target()];
      control.onSurvived(trial, improvements[k], point, parent);
      mutation.onSurvived(trial, improvements[k], point, parent);
    }
    for (int k = 0; k < count; k++) {
      replace(k, survival.indexToReplace(trials[survivors[k]], size()), evaluated, random);
    }
  }

  /** Fills {@code survivors} and {@code improvements}, and returns the number of survivors. */
  private int compareWithParents(DeTrial[] trials, EvaluatedGeneration evaluated) {
    boolean tiesSurvive = config.options().selection() == TieRule.NO_WORSE;
    double[] values = individuals.values();
    double[] violations = individuals.violations();
    int count = 0;
    for (int i = 0; i < trials.length; i++) {
      int parent = trials[i].target();
      double value = evaluated.value(i);
      double violation = evaluated.violation(i);
      if (ranking.better(values[parent], violations[parent], value, violation)) {
        reject(trials[i]);
      } else if (ranking.better(value, violation, values[parent], violations[parent])) {
        survivors[count] = i;
        improvements[count++] = improvement(values[parent] - value, violations[parent] - violation);
      } else if (tiesSurvive) {
        survivors[count] = i;
        improvements[count++] = 0;
      } else {
        reject(trials[i]);
      }
    }
    return count;
  }

  private void reject(DeTrial trial) {
    control.onRejected(trial);
    mutation.onRejected(trial);
  }

  /**
   * Returns the fall in the violation, or else in the value. Beating a failed or infinite score
   * says nothing about F and CR, so that counts as the smallest improvement.
   */
  private static double improvement(double inValue, double inViolation) {
    double improvement = inViolation > 0 ? inViolation : inValue;
    return improvement > 0 && Double.isFinite(improvement) ? improvement : Double.MIN_VALUE;
  }

  private double[] spare(int k) {
    if (spares[k] == null) {
      spares[k] = new double[box.dimension()];
    }
    return spares[k];
  }

  private void replace(int k, int index, EvaluatedGeneration evaluated, RandomStream random) {
    double[] point = spare(k);
    double[] replaced = individuals.points()[index];
    individuals.points()[index] = point;
    individuals.values()[index] = evaluated.value(survivors[k]);
    individuals.violations()[index] = evaluated.violation(survivors[k]);
    survival.onInserted(point, individuals.values()[index], individuals.violations()[index]);
    if (improvements[k] > 0) {
      lastImprovement = generations;
      spares[k] = survival.onReplaced(replaced, size(), random);
    } else {
      spares[k] = replaced;
    }
  }

  /** Lets the operators adapt to the trials since the last call. */
  void endGeneration() {
    control.endGeneration();
    mutation.endGeneration();
    generations++;
  }

  /**
   * Drops the worst individuals beyond {@code size}. Returns the old indexes of those that stay, in
   * rising order, or null if all stay.
   */
  int @Nullable [] shrink(int size, RandomStream random) {
    int[] kept = null;
    if (size < size()) {
      kept = indexesOfBest(size);
      individuals.keep(kept);
    }
    survival.trimArchive(size(), ranking, random);
    return kept;
  }

  /** Returns the indexes of the best {@code count} individuals, in rising order. */
  private int[] indexesOfBest(int count) {
    int[] order = individuals.order(ranking);
    boolean[] dropped = new boolean[order.length];
    for (int rank = count; rank < order.length; rank++) {
      dropped[order[rank]] = true;
    }
    int[] indexes = new int[count];
    for (int i = 0, next = 0; next < count; i++) {
      if (!dropped[i]) {
        indexes[next++] = i;
      }
    }
    return indexes;
  }

  List<Individual> best(int count) {
    return survival.best(individuals, count, ranking);
  }

  Adaptation adaptation() {
    return control.adaptation();
  }

  /** Returns whether the population has stagnated or collapsed, at any offset and scale of f. */
  boolean converged() {
    return generations - lastImprovement > STAGNATION_GENERATIONS
        || (generations >= MIN_GENERATIONS
            && ((allEqual(individuals.values()) && allEqual(individuals.violations()))
                || allAtOnePoint()));
  }

  private static boolean allEqual(double[] scores) {
    double tolerance = Double.isFinite(scores[0]) ? EQUAL_SCORE_ULPS * Math.ulp(scores[0]) : 0;
    for (double score : scores) {
      if (!(Math.abs(score - scores[0]) <= tolerance)) {
        return false;
      }
    }
    return true;
  }

  private boolean allAtOnePoint() {
    double[] first = individuals.points()[0];
    for (double[] point : individuals.points()) {
      for (int j = 0; j < point.length; j++) {
        if (Math.abs(box.snap(j, point[j]) - box.snap(j, first[j]))
            > EQUAL_POINT_WIDTHS * box.width(j)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public void persist(State state) {
    individuals.persist(state.child("members"));
    control.persist(state.child("control"));
    mutation.persist(state.child("mutation"));
    survival.persist(state.child("survival"));
    State convergence = state.child("convergence");
    generations = convergence.of("generations", generations);
    lastImprovement = convergence.of("lastGain", lastImprovement);
    ranking = new Ranking(state.of("epsilon", ranking.epsilon()));
  }
}
