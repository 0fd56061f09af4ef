package org.skerry.internal.algorithm.surrogate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.algorithm.surrogate.TrainingSet.TrainingPoint;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.AsyncSearch;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Sampling;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * Evaluates a Latin hypercube design, and then takes points in turn from {@link TrustRegionStep},
 * {@link SurrogateCmaEs} and {@link CoordinatePerturbation}, which share one {@link TrainingSet}.
 * Points are proposed one at a time, so a generation is a range of consecutive tickets.
 */
public final class SurrogateSearch implements AsyncSearch {
  private enum Proposer {
    CMA_ES,
    TRUST_REGION,
    PERTURBATION
  }

  private static final List<Proposer> CYCLE =
      List.of(Proposer.TRUST_REGION, Proposer.CMA_ES, Proposer.PERTURBATION, Proposer.CMA_ES);
  private static final int MAX_RANDOM_ATTEMPTS = 200;

  private final SearchContext context;
  private final int batchSize;
  private final int designSize;
  private final TrainingSet trainingSet;
  private final SurrogateCmaEs cma;
  private @Nullable Generation design;
  private List<double[]> migrantsToEvaluate = new ArrayList<>();
  private long nextTicket;

  public void setBatchSize(int k) {}

  public void observe(EvaluatedGeneration e, int i) {
    trainingSet.add(e, i);
  }

  public static double bytesNeeded(SearchContext c, int k) {
    return 0;
  }

  public SurrogateSearch(SearchContext context, int batchSize) {
    this.context = context;
    this.batchSize = batchSize;
    int wanted = Math.max(context.starts().size(), 2 * context.dimension() + 2);
    this.designSize = (Math.floorDiv(wanted - 1, batchSize) + 1) * batchSize;
    this.trainingSet = new TrainingSet(context);
    this.cma = new SurrogateCmaEs(trainingSet);
  }

  @Override
  public Generation ask() {
    if (trainingSet.pending.isEmpty()) {
      long end = nextTicket == 0 ? designSize : nextTicket + batchSize;
      while (nextTicket < end) {
        double[] unused = propose(nextTicket);
      }
    }
    return new GivenPoints(List.copyOf(trainingSet.pending.values()));
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    ask();
    List<Long> tickets = List.copyOf(trainingSet.pending.keySet());
    IntStream.range(0, evaluated.size()).forEach(i -> record(tickets.get(i), evaluated, i));
  }

  @Override
  public double[] propose(long ticket) {
    RandomStream random = context.random(ticket);
    double[] point =
        (ticket < designSize ? designPoint((int) ticket) : modelPoint(ticket, random))
            .orElseGet(() -> randomPoint(random));
    trainingSet.pending.put(ticket, point);
    nextTicket = ticket + 1;
    return point.clone();
  }

  @Override
  public void accept(long ticket, EvaluatedGeneration result) {
    record(ticket, result, 0);
  }

  @Override
  public int generationSize() {
    return batchSize;
  }

  private void record(long ticket, EvaluatedGeneration evaluated, int index) {
    List<TrainingPoint> best = trainingSet.best(1);
    boolean isBest = !best.isEmpty() && evaluated.beats(index, best.get(0).individual());
    trainingSet.pending.remove(ticket);
    trainingSet.add(evaluated, index);
    if (isBest && proposerOf(ticket) != Proposer.CMA_ES) {
      cma.inject(evaluated.individual(index).point());
    }
  }

  private Proposer proposerOf(long ticket) {
    return CYCLE.get(Math.floorMod(ticket - designSize, CYCLE.size()));
  }

  private Optional<double[]> designPoint(int index) {
    if (design == null) {
      design = Sampling.LATIN_HYPERCUBE.firstGeneration(context, designSize);
    }
    double[] point = new double[context.dimension()];
    design.build(index, point, new Scratch());
    boolean wanted = index < context.starts().size() || trainingSet.distanceToNearest(point) > 0;
    return wanted ? Optional.of(point) : Optional.empty();
  }

  private Optional<double[]> modelPoint(long ticket, RandomStream random) {
    if (!migrantsToEvaluate.isEmpty()) {
      return Optional.of(migrantsToEvaluate.remove(0));
    }
    int needed = context.dimension() + 2;
    if (trainingSet.points().stream().filter(TrainingPoint::isFinite).limit(needed).count()
        < needed) {
      return Optional.empty();
    }
    Optional<double[]> point =
        switch (proposerOf(ticket)) {
          case CMA_ES -> cma.propose(random);
          case TRUST_REGION ->
              TrustRegionStep.propose(trainingSet, cma.metric(), random)
                  .or(() -> cma.propose(random));
          case PERTURBATION -> Optional.empty();
        };
    return point.or(() -> CoordinatePerturbation.propose(trainingSet, random));
  }

  /** Returns a uniform point: a new one, unless a discrete space is all but used up. */
  private double[] randomPoint(RandomStream random) {
    for (int attempt = 1; ; attempt++) {
      double[] point = Vectors.pointAt(context.box(), j -> random.uniform());
      if (attempt == MAX_RANDOM_ATTEMPTS || trainingSet.distanceToNearest(point) > 0) {
        return point;
      }
    }
  }

  @Override
  public List<Individual> emigrants(int count) {
    return trainingSet.best(count).stream().map(known -> known.individual().copy()).toList();
  }

  @Override
  public void immigrate(List<Individual> migrants) {
    for (Individual migrant : migrants) {
      if (trainingSet.distanceToNearest(migrant.point()) == 0) {
        continue;
      }
      boolean isBest =
          trainingSet.best(1).stream()
              .allMatch(best -> migrant.betterThan(best.individual(), trainingSet.ranking()));
      if (context.traits().constraints() == 0) {
        trainingSet.add(migrant, new double[0]);
      } else if (isBest && migrantsToEvaluate.isEmpty()) {
        // A migrant lacks each constraint's value, which the models need, so it is evaluated again.
        migrantsToEvaluate.add(migrant.point());
      }
    }
  }

  @Override
  public Adaptation adaptation() {
    return new Adaptation(Double.NaN, Double.NaN, cma.spread());
  }

  @Override
  public void persist(State state) {
    state.requireVersion(1);
    nextTicket = state.of("issued", nextTicket);
    migrantsToEvaluate =
        new ArrayList<>(List.of(state.of("visitors", migrantsToEvaluate.toArray(double[][]::new))));
    trainingSet.persist(state.child("archive"));
    cma.persist(state.child("cloud"));
  }
}
