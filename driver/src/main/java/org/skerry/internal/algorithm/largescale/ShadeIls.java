package org.skerry.internal.algorithm.largescale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.skerry.internal.algorithm.de.DeAlgorithms;
import org.skerry.internal.algorithm.local.LocalSearch;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.model.Box;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.Algorithm;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.FullRounds;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Incumbent;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.settings.Settings;
import org.skerry.internal.storage.State;

/**
 * SHADE with iterative local search (Molina, LaTorre and Herrera 2018). Each iteration gives one
 * turn to SHADE and one to the local search that gained most when it last ran: MTS-LS1 or L-BFGS.
 * After three poor iterations it restarts from a perturbed individual of the population.
 */
final class ShadeIls implements Search {
  private static final int DEFAULT_POPULATION = 100;
  private static final int TURN_PER_VARIABLE = 50;
  private static final int MAX_TURN_LENGTH = 25_000;

  /** With more variables than in the paper, a turn must still afford a few gradients or sweeps. */
  private static final int MIN_TURN_PER_VARIABLE = 10;

  private static final int MAX_POOR_ITERATIONS = 3;
  private static final double RESTART_PERTURBATION = 0.01;

  /** The method whose turn it is. The names are stored. */
  private enum ShadeIlsPhase {
    MTS,
    QUASI_NEWTON,
    SHADE,
    FIRST_POPULATION
  }

  private final SearchContext context;
  private final ShadeIlsConfig config;
  private final long turnLength;
  private final Incumbent best = new Incumbent();
  private final MtsLs1 mts;

  /** The best point since the last restart. */
  private Incumbent current = new Incumbent();

  /** An extra point of the first population: the box's centre, or the point to restart from. */
  private double[] extraStart;

  private Search shade;
  private LocalSearch lbfgs;
  private ShadeIlsPhase phase = ShadeIlsPhase.FIRST_POPULATION;

  /** The last relative gain of each local search; infinite before its first turn. */
  private double mtsGain = Double.POSITIVE_INFINITY;

  private double lbfgsGain = Double.POSITIVE_INFINITY;

  private Individual beforeTurn = Individual.NONE;
  private Individual beforeIteration = Individual.NONE;
  private long turnEvaluations;
  private long turn;
  private int poorIterations;
  private int restarts;

  static Algorithm read(Settings settings) {
    OptionalInt population =
        settings.optionalCount(
            "population",
            DEFAULT_POPULATION + FullRounds.RAISED,
            4,
            Algorithm.MAX_POPULATION,
            "SHADE's members");
    String meaning =
        "it restarts after three iterations that each gain less than this share of the value";
    double minGain = settings.number("least_gain", 0.01, 0, 1, meaning);
    return new ShadeIlsConfig(population, minGain);
  }

  private ShadeIls(SearchContext context, ShadeIlsConfig config) {
    long dimension = context.dimension();
    this.context = context;
    this.config = config;
    this.turnLength =
        Math.max(
            MIN_TURN_PER_VARIABLE * dimension,
            Math.min(MAX_TURN_LENGTH, TURN_PER_VARIABLE * dimension));
    this.mts = new MtsLs1(context.box());
    this.extraStart = Vectors.pointAt(context.box(), j -> 0.5);
    this.shade = newShade();
    this.lbfgs = newLbfgs();
  }

  private Search newShade() {
    List<double[]> starts = new ArrayList<>(restarts == 0 ? context.starts() : List.of());
    starts.add(extraStart);
    return config.shade(context).start(context.inner(restarts, starts));
  }

  private LocalSearch newLbfgs() {
    return LocalSearch.lbfgs(context.inner(-1, context.box(), turnLength, List.of()));
  }

  @Override
  public Generation ask() {
    return switch (phase) {
      case MTS -> mts.ask();
      case QUASI_NEWTON -> lbfgs.ask();
      case SHADE, FIRST_POPULATION -> shade.ask();
    };
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    if (current.offer(evaluated)) {
      best.offer(current.individual());
    }
    switch (phase) {
      case MTS -> mts.tell(evaluated);
      case QUASI_NEWTON -> lbfgs.tell(evaluated);
      case SHADE, FIRST_POPULATION -> shade.tell(evaluated);
    }
    turnEvaluations += evaluated.size();
    if (phase == ShadeIlsPhase.FIRST_POPULATION
        || turnEvaluations >= turnLength
        || (phase == ShadeIlsPhase.QUASI_NEWTON && lbfgs.converged())) {
      endTurn();
    }
  }

  private void endTurn() {
    RandomStream random = context.random(turn++);
    if (phase == ShadeIlsPhase.MTS) {
      mtsGain = relativeGain(beforeTurn);
      endIteration(random);
    } else if (phase == ShadeIlsPhase.QUASI_NEWTON) {
      lbfgsGain = relativeGain(beforeTurn);
      endIteration(random);
    } else if (current.individual().failed()) {
      phase = ShadeIlsPhase.SHADE;
    } else {
      phase = mtsGain >= lbfgsGain ? ShadeIlsPhase.MTS : ShadeIlsPhase.QUASI_NEWTON;
      beginLocalSearch(random);
    }
    beforeTurn = current.individual();
    turnEvaluations = 0;
  }

  /** Starts the local search of this phase from the current point. */
  private void beginLocalSearch(RandomStream random) {
    if (phase == ShadeIlsPhase.MTS) {
      mts.begin(current.individual(), random);
    } else {
      lbfgs.immigrate(List.of(current.individual()));
    }
  }

  private void endIteration(RandomStream random) {
    boolean poor = !beforeIteration.failed() && relativeGain(beforeIteration) < config.minGain;
    poorIterations = poor ? poorIterations + 1 : 0;
    beforeIteration = current.individual();
    if (poor) {
      mts.resetSteps();
    }
    if (poorIterations < MAX_POOR_ITERATIONS) {
      shade.immigrate(List.of(current.individual()));
      phase = ShadeIlsPhase.SHADE;
    } else {
      restart(random);
    }
  }

  private double relativeGain(Individual before) {
    double share = Gain.between(before, current.individual()) / Math.abs(Gain.measure(before));
    return share > 0 ? share : 0;
  }

  private void restart(RandomStream random) {
    Box box = context.box();
    List<Individual> population = shade.emigrants(Algorithm.MAX_POPULATION);
    double[] chosen = population.get(random.below(population.size())).point();
    extraStart = new double[chosen.length];
    Arrays.setAll(
        extraStart,
        j -> box.clip(j, chosen[j] + random.uniform(-1, 1) * RESTART_PERTURBATION * box.width(j)));
    restarts++;
    shade = newShade();
    lbfgs = newLbfgs();
    current = new Incumbent();
    mtsGain = Double.POSITIVE_INFINITY;
    lbfgsGain = Double.POSITIVE_INFINITY;
    beforeIteration = Individual.NONE;
    poorIterations = 0;
    phase = ShadeIlsPhase.FIRST_POPULATION;
  }

  @Override
  public List<Individual> emigrants(int count) {
    return best.leading(
        phase == ShadeIlsPhase.FIRST_POPULATION ? List.of() : shade.emigrants(count), count);
  }

  @Override
  public void immigrate(List<Individual> migrants) {
    migrants.forEach(best::offer);
    if (phase == ShadeIlsPhase.FIRST_POPULATION) {
      return;
    }
    shade.immigrate(migrants);
    Individual before = current.individual();
    migrants.forEach(current::offer);
    if (phase != ShadeIlsPhase.SHADE && Gain.between(before, current.individual()) > 0) {
      beginLocalSearch(context.random(turn++));
    }
  }

  @Override
  public Adaptation adaptation() {
    return shade.adaptation();
  }

  @Override
  public void persist(State state) {
    state.requireVersion(1);
    restarts = state.of("restarts", restarts);
    extraStart = state.of("seed", extraStart);
    if (state.restoring()) {
      shade = newShade();
    }
    shade.persist(state.child("shade"));
    mts.persist(state.child("mts"));
    lbfgs.persist(state.child("quasiNewton"));
    best.persist(state.child("best"));
    current.persist(state.child("current"));
    phase = state.of("phase", phase);
    mtsGain = state.of("mtsGain", mtsGain);
    lbfgsGain = state.of("quasiNewtonGain", lbfgsGain);
    beforeTurn = beforeTurn.persisted(state.child("beforeTurn"));
    beforeIteration = beforeIteration.persisted(state.child("beforeIteration"));
    turnEvaluations = state.of("spent", turnEvaluations);
    turn = state.of("turn", turn);
    poorIterations = state.of("poorIterations", poorIterations);
  }

  /** The algorithm {@code shade-ils} with its settings. */
  private record ShadeIlsConfig(OptionalInt population, double minGain) implements Algorithm {

    Algorithm shade(SearchContext context) {
      return DeAlgorithms.shade(
          Map.of("population", population.orElse(FullRounds.size(context, DEFAULT_POPULATION))));
    }

    @Override
    public Search start(SearchContext context) {
      return new ShadeIls(context, this);
    }

    @Override
    public double bytesNeeded(SearchContext context) {
      return shade(context).bytesNeeded(context) + LocalSearch.bytesNeeded(context);
    }
  }
}
