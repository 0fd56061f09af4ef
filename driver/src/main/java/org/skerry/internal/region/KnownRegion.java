package org.skerry.internal.region;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skerry.internal.model.Problem;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.problem.InvalidInputException;

/** What a run needs of the part of the box where an expensive problem's known constraints hold. */
public final class KnownRegion {
  /** A projection repeats a point that is nearer than this share of the way it was moved. */
  private static final double REPEAT_SHARE = 1e-3;

  /** The tries for a point that repeats no other. A region of integers may have none left. */
  private static final int MAX_TRIES = 12;

  private final List<double[]> starts;
  private final Region region;
  private final Projection projection;
  private final RegionSampler sampler;

  private KnownRegion(Problem problem) {
    this.starts = problem.space().starts();
    this.region = new Region(problem);
    this.projection = new Projection(region);
    this.sampler = new RegionSampler(region, projection, starts);
  }

  /** Returns the region, where evaluations are worth saving and a constraint is known. */
  public static Optional<KnownRegion> of(Problem problem) {
    return problem.function().expensive() && !problem.function().knownConstraints().isEmpty()
        ? Optional.of(new KnownRegion(problem))
        : Optional.empty();
  }

  /** Refuses a region in which no point is found, and warns of start points outside it. */
  public void check(Consumer<String> warn) {
    if (isEmpty()) {
      throw new InvalidInputException(
          "constraints",
          "no point within the bounds was found that meets the constraints on the variables; the"
              + " nearest misses "
              + region.missedBy(sampler.nearest())
              + "; mend these or the bounds, or give a start point that meets them");
    }
    int[] outside =
        IntStream.range(0, starts.size()).filter(i -> !region.contains(starts.get(i))).toArray();
    if (outside.length > 0) {
      warn.accept(
          (starts.size() == 1 ? "the start point" : "start point " + (outside[0] + 1))
              + " misses "
              + region.missedBy(starts.get(outside[0]))
              + ", so a point near it that meets the constraints is evaluated in its place"
              + (outside.length > 1
                  ? "; the same goes for " + (outside.length - 1) + " more"
                  : ""));
    }
  }

  /** Returns whether no point was found. Only a run that an earlier release began goes on then. */
  public boolean isEmpty() {
    return sampler.members().isEmpty();
  }

  /** Returns the context with its start points moved into the region. */
  public SearchContext withStartsInside(SearchContext context) {
    List<double[]> moved =
        context.starts().stream()
            .map(start -> region.contains(start) ? start : project(start, List.of()))
            .toList();
    return new SearchContext(
        context.box(), context.key(), context.budget(), context.slots(), moved, context.traits());
  }

  /** Returns a search that keeps the candidates of another inside the region. */
  public Search confine(Search search, SearchContext context) {
    return RegionSearch.around(this, search, context);
  }

  /** Returns a point of the region near a target, with the help of points that may be inside. */
  private double[] project(double[] target, List<double[]> others) {
    return projection
        .of(target)
        .orElseGet(
            () ->
                projection.retreat(
                    target,
                    Stream.concat(sampler.members().stream(), others.stream())
                        .sorted(
                            Comparator.comparingDouble(point -> region.box.distance(point, target)))
                        .filter(region::contains)
                        .findFirst()
                        .orElseThrow()));
  }

  /** Returns a point drawn from the region, and if possible not one of those taken. */
  double[] drawNew(List<double[]> taken, RandomStream random) {
    double[] point = sampler.draw(random);
    for (int i = 0; i < MAX_TRIES && repeats(point, 0, taken); i++) {
      point = sampler.draw(random);
    }
    return point;
  }

  /**
   * Projects a candidate. Where that repeats a taken point, as it often does at a corner or among
   * integers, it goes on into the region: about as far as it has come, and then ever further.
   */
  double[] projectToNew(double[] candidate, List<double[]> taken, RandomStream random) {
    double[] projected = project(candidate, taken);
    double moved = region.box.distance(region.between(candidate, candidate, 0), projected);
    double[] point = projected;
    for (int i = 0; i < MAX_TRIES && repeats(point, REPEAT_SHARE * moved, taken); i++) {
      point =
          i < MAX_TRIES * 2 / 3
              ? inward(projected, Math.scalb(moved, i), random)
              : sampler.draw(random);
    }
    // A discrete coordinate whose value stays keeps its fraction, which searches make use of.
    double[] kept = point.clone();
    for (int j = 0; j < kept.length; j++) {
      if (region.box.isDiscrete(j) && region.snap(j, candidate[j]) == region.snap(j, kept[j])) {
        kept[j] = candidate[j];
      }
    }
    return kept;
  }

  /** See {@link Projection#withMargin}. */
  double[] withMargin(double[] inside) {
    return projection.withMargin(inside);
  }

  /**
   * Returns a probe if it is inside, and else a point as far inside. Probes on the boundary would
   * not show the slope across it.
   */
  double[] reflect(double[] probe, double[] origin, RandomStream random) {
    if (region.isInBox(probe) && region.contains(probe)) {
      return probe;
    }
    double[] projected = project(probe, List.of(origin));
    // A random depth keeps two probes from mirroring each other.
    double[] mirrored = region.between(probe, projected, random.uniform(1.5, 2));
    return region.contains(mirrored)
        ? mirrored
        : inward(project(mirrored, List.of(origin)), region.box.distance(probe, origin), random);
  }

  /** Moves a point of the region at most this far toward a member. */
  private double[] inward(double[] point, double distance, RandomStream random) {
    double[] member = sampler.member(random);
    double reach = distance / region.box.distance(point, member);
    double share = random.uniform() * (reach < 1 ? reach : 1);
    return projection.of(region.between(point, member, share), point);
  }

  private boolean repeats(double[] point, double radius, List<double[]> taken) {
    return taken.stream().anyMatch(other -> region.isWithin(point, other, radius));
  }

  Region region() {
    return region;
  }
}
