package org.skerry.internal.surrogate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.Draws;
import org.skerry.internal.random.Keys;
import org.skerry.internal.search.Adaptation;
import org.skerry.internal.search.AsyncSearch;
import org.skerry.internal.search.Batch;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.Member;
import org.skerry.internal.search.Sampling;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.state.State;

/**
 * After a first design, three ways of proposing a point take turns and share all evaluations. A
 * generation is a run of tickets.
 */
final class SurrogateSearch implements AsyncSearch {
  private enum Way {
    CLOUD,
    REFINEMENT,
    PERTURBATION
  }

  private static final List<Way> TURNS =
      List.of(Way.REFINEMENT, Way.CLOUD, Way.PERTURBATION, Way.CLOUD);
  private static final int RANDOM_TRIES = 200;

  private final SearchContext context;
  private final int batchSize;
  private final int designSize;
  private final Archive archive;
  private final Cloud cloud;
  private @Nullable Generation design;
  private List<double[]> visitors = new ArrayList<>();
  private long issued;

  SurrogateSearch(SearchContext context, int batchSize) {
    this.context = context;
    this.batchSize = batchSize;
    int wanted = Math.max(context.starts().size(), 2 * context.dimension() + 2);
    this.designSize = (Math.floorDiv(wanted - 1, batchSize) + 1) * batchSize;
    this.archive = new Archive(context);
    this.cloud = new Cloud(archive);
  }

  @Override
  public Generation ask() {
    if (archive.pending().isEmpty()) {
      long end = issued == 0 ? designSize : issued + batchSize;
      while (issued < end) {
        double[] unused = propose(issued);
      }
    }
    return new GivenPoints(List.copyOf(archive.pending().values()));
  }

  @Override
  public void tell(Batch batch) {
    ask();
    List<Long> tickets = List.copyOf(archive.pending().keySet());
    IntStream.range(0, batch.size()).forEach(i -> record(tickets.get(i), batch, i));
  }

  @Override
  public double[] propose(long ticket) {
    Draws draws = new Draws(Keys.at(context.key(), ticket));
    double[] point =
        (ticket < designSize ? designed((int) ticket) : guided(ticket, draws))
            .orElseGet(() -> drawn(draws));
    archive.pending().put(ticket, point);
    issued = ticket + 1;
    return point.clone();
  }

  @Override
  public void accept(long ticket, Batch result) {
    record(ticket, result, 0);
  }

  @Override
  public int generationSize() {
    return batchSize;
  }

  private void record(long ticket, Batch batch, int index) {
    boolean leads =
        !archive.samples().isEmpty()
            && batch.member(index).betterThan(archive.best(1).get(0).member(), batch.ranking());
    archive.pending().remove(ticket);
    archive.add(batch, index);
    if (leads && wayOf(ticket) != Way.CLOUD) {
      cloud.attract(batch.member(index).point());
    }
  }

  private Way wayOf(long ticket) {
    return TURNS.get(Math.floorMod(ticket - designSize, TURNS.size()));
  }

  private Optional<double[]> designed(int index) {
    if (design == null) {
      design = Sampling.LATIN_HYPERCUBE.firstGeneration(context, designSize);
    }
    double[] point = new double[context.dimension()];
    design.build(index, point, new Scratch());
    return Optional.of(point)
        .filter(candidate -> index < context.starts().size() || archive.clearance(candidate) > 0);
  }

  private Optional<double[]> guided(long ticket, Draws draws) {
    if (!visitors.isEmpty()) {
      return Optional.of(visitors.remove(0));
    }
    if (archive.samples().stream()
            .filter(Archive.Sample::isFinite)
            .limit(context.dimension() + 2)
            .count()
        < context.dimension() + 2) {
      return Optional.empty();
    }
    Optional<double[]> point =
        switch (wayOf(ticket)) {
          case CLOUD -> cloud.propose(draws);
          case REFINEMENT ->
              Refinement.propose(archive, cloud.metric(), draws).or(() -> cloud.propose(draws));
          case PERTURBATION -> Optional.empty();
        };
    return point.or(() -> Perturbation.propose(archive, draws));
  }

  /** Returns a uniform point: a new one, unless a discrete space is all but used up. */
  private double[] drawn(Draws draws) {
    for (int attempt = 1; ; attempt++) {
      double[] point =
          IntStream.range(0, context.dimension())
              .mapToDouble(j -> context.box().at(j, draws.uniform()))
              .toArray();
      if (attempt == RANDOM_TRIES || archive.clearance(point) > 0) {
        return point;
      }
    }
  }

  @Override
  public List<Member> emigrants(int count) {
    return archive.best(count).stream().map(Archive.Sample::member).map(Member::copy).toList();
  }

  @Override
  public void immigrate(List<Member> migrants) {
    for (Member migrant : migrants) {
      if (archive.clearance(migrant.point()) == 0) {
        continue;
      }
      boolean leads =
          archive.best(1).stream()
              .allMatch(best -> migrant.betterThan(best.member(), archive.ranking()));
      if (context.traits().constraints() == 0) {
        archive.add(migrant, new double[0]);
      } else if (leads && visitors.isEmpty()) {
        // A migrant does not bring the single constraints' values, which the models need.
        visitors.add(migrant.point());
      }
    }
  }

  @Override
  public Adaptation adaptation() {
    return new Adaptation(Double.NaN, Double.NaN, cloud.spread());
  }

  @Override
  public void persist(State state) {
    issued = state.of("issued", issued);
    visitors = new ArrayList<>(List.of(state.of("visitors", visitors.toArray(double[][]::new))));
    archive.persist(state.child("archive"));
    cloud.persist(state.child("cloud"));
  }
}
