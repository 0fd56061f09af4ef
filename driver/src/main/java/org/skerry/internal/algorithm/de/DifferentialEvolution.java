package org.skerry.internal.algorithm.de;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.de.DeOperator.DeTrial;
import org.skerry.internal.algorithm.de.PopulationSize.PopulationSchedule;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.CounterRng;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.AsyncSearch;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.FullRounds;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Sampling;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * The generation loop of every DE variant. {@link #ask} draws trials and {@link #tell} selects
 * them; in async mode, {@link #propose} and {@link #accept} do so for one trial at a time. After as
 * many trials as there are individuals, the operators adapt and the population may shrink.
 */
final class DifferentialEvolution implements AsyncSearch {
  private static final int VARIATION = 0;
  private static final int SELECTION = 1;

  private final DeConfig config;
  private final SearchContext context;
  private final PopulationSchedule schedule;
  private final DePopulation population;

  /** The trials that are being evaluated in async mode, by ticket. */
  private final SortedMap<Long, DeTrial> pending = new TreeMap<>();

  private DeTrial[] trials = new DeTrial[0];
  private @Nullable Generation asked;

  /** The position of the random keys. It counts tells, or in async mode proposals and results. */
  private long step;

  /** How many points of the initial sample have been handed out since the last restart. */
  private int initialPointsIssued;

  private int nextTarget;
  private int trialsThisGeneration;

  DifferentialEvolution(DeConfig config, SearchContext context) {
    this.config = config;
    this.context = context;
    this.schedule = new PopulationSchedule(config.populationSize(), context);
    this.population = new DePopulation(config, context.box(), schedule.initialSize());
  }

  @Override
  public Generation ask() {
    if (asked == null) {
      restartIfScheduleIsOver();
      asked = initialPointsIssued == 0 ? firstGeneration() : nextBatch();
    }
    return asked;
  }

  private Generation nextBatch() {
    int share = (population.size() - 1) / config.batches() + 1;
    int size =
        Math.min(
            population.size(), FullRounds.roundUp(share, config.populationSize().unit(context)));
    if (trials.length != size) {
      DeTrial[] old = trials;
      trials = new DeTrial[size];
      Arrays.setAll(trials, i -> i < old.length ? old[i] : new DeTrial(config.maxTerms()));
    }
    return population.drawTrials(trials, nextTarget, schedule.progress(), randomFor(VARIATION));
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    // A restored search must draw the evaluated trials again, to know their targets, F and CR.
    ask();
    RandomStream random = randomFor(SELECTION);
    schedule.addEvaluations(evaluated.size());
    if (initialPointsIssued == 0) {
      population.initialize(evaluated, schedule.initialSize(), random);
      initialPointsIssued = evaluated.size();
    } else {
      nextTarget = (nextTarget + trials.length) % population.size();
      select(trials, evaluated, random);
    }
    asked = null;
    step++;
  }

  @Override
  public double[] propose(long ticket) {
    restartIfScheduleIsOver();
    double[] point = new double[context.dimension()];
    if (initialPointsIssued
        < Math.max(schedule.initialSize(), schedule.context().starts().size())) {
      asked = initialPointsIssued == 0 || asked == null ? firstGeneration() : asked;
      asked.build(initialPointsIssued++, point, new Scratch());
    } else if (population.size() < config.populationSize().needed()) {
      // There are more slots than individuals, and too few results so far for a mutation.
      Sampling.UNIFORM
          .firstGeneration(schedule.context(), initialPointsIssued + 1)
          .build(initialPointsIssued++, point, new Scratch());
    } else {
      asked = null;
      DeTrial[] one = {new DeTrial(config.maxTerms())};
      nextTarget %= population.size();
      population
          .drawTrials(one, nextTarget++, schedule.progress(), randomFor(VARIATION))
          .build(0, point, new Scratch());
      pending.put(ticket, one[0]);
    }
    step++;
    return point;
  }

  @Override
  public void accept(long ticket, EvaluatedGeneration result) {
    RandomStream random = randomFor(SELECTION);
    DeTrial trial = pending.remove(ticket);
    schedule.addEvaluations(1);
    if (trial == null) {
      // The point is from the initial sample, or its parent has been dropped.
      population.insert(List.of(result.individual(0)), schedule.size(), random);
    } else {
      select(new DeTrial[] {trial}, result, random);
    }
    step++;
  }

  @Override
  public int generationSize() {
    return schedule.size();
  }

  private void select(DeTrial[] batch, EvaluatedGeneration evaluated, RandomStream random) {
    population.select(batch, evaluated, random);
    trialsThisGeneration += batch.length;
    if (trialsThisGeneration >= population.size()) {
      endGeneration(random);
    }
  }

  private void endGeneration(RandomStream random) {
    trialsThisGeneration = 0;
    population.endGeneration();
    int[] kept = population.shrink(schedule.size(), random);
    if (kept != null) {
      // Pending trials follow their parents to the new indexes, or lose their parents.
      pending.values().removeIf(trial -> Arrays.binarySearch(kept, trial.target()) < 0);
      for (DeTrial trial : pending.values()) {
        trial.begin(Arrays.binarySearch(kept, trial.target()), trial.key());
      }
    }
  }

  private void restartIfScheduleIsOver() {
    if (schedule.isOver()) {
      schedule.restart();
      initialPointsIssued = 0;
      trialsThisGeneration = 0;
    }
  }

  private Generation firstGeneration() {
    return config.options().sampling().firstGeneration(schedule.context(), schedule.initialSize());
  }

  private RandomStream randomFor(int purpose) {
    return new RandomStream(CounterRng.at(CounterRng.at(context.key(), step), purpose));
  }

  @Override
  public List<Individual> emigrants(int count) {
    return population.best(count);
  }

  @Override
  public void immigrate(List<Individual> migrants) {
    if (population.size() > 0) {
      population.insert(migrants, population.size(), randomFor(SELECTION));
      asked = null;
    }
  }

  @Override
  public Adaptation adaptation() {
    return population.adaptation();
  }

  @Override
  public boolean converged() {
    return schedule.isOver() || population.converged();
  }

  @Override
  public void persist(State state) {
    state.requireVersion(1);
    schedule.persist(state.child("schedule"));
    population.persist(state.child("colony"));
    persistPending(state.child("tickets"));
    step = state.of("step", step);
    initialPointsIssued = state.of("founders", initialPointsIssued);
    nextTarget = state.of("nextTarget", nextTarget);
    trialsThisGeneration = state.of("sinceGeneration", trialsThisGeneration);
  }

  private void persistPending(State state) {
    List<DeTrial> open = List.copyOf(pending.values());
    long[] tickets =
        state.of("numbers", pending.keySet().stream().mapToLong(Long::longValue).toArray());
    int[] targets = state.of("targets", open.stream().mapToInt(DeTrial::target).toArray());
    double[] f = state.of("F", open.stream().mapToDouble(a -> a.f).toArray());
    double[] cr = state.of("CR", open.stream().mapToDouble(DeTrial::crossoverRate).toArray());
    double[] strategyOrWeight =
        state.of("traits", open.stream().mapToDouble(a -> a.strategyOrWeight).toArray());
    for (int i = 0; i < tickets.length; i++) {
      DeTrial trial = new DeTrial(0);
      trial.begin(targets[i], 0);
      trial.setCrossoverRate(cr[i]);
      trial.f = f[i];
      trial.strategyOrWeight = strategyOrWeight[i];
      pending.put(tickets[i], trial);
    }
  }
}
