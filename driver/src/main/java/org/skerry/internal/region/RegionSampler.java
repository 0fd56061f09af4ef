package org.skerry.internal.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skerry.internal.algorithm.Catalog;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.settings.Settings;

/**
 * Draws points that are spread over a {@link Region}: by rejection where it is a fair part of the
 * box, and otherwise by hit-and-run walks (Smith 1984) from a few members that are found first. The
 * members depend on the problem alone, so no seed decides whether a region counts as empty.
 */
final class RegionSampler {
  private static final long KEY = 1;
  private static final int MEMBERS = 32;

  /** Rejection is used where it needs at most about this many draws for a point. */
  private static final int DRAWS_EACH = 200;

  private static final int PROJECTED_DRAWS = 3 * MEMBERS;

  /** A walk's steps for each coordinate. They are fewer where it would handle too many numbers. */
  private static final int STEPS_EACH = 12;

  private static final int MAX_WALK_NUMBERS = 10_000;
  private static final int MIN_STEPS = 2;

  /** The walks that each member takes before the first draw. */
  private static final int BURN_IN_WALKS = 4;

  private static final int MOVES_OFF_BOUNDARY = 3;
  private static final int MAX_SHRINKS = 16;

  /** The budget of the last search for a member, in evaluations and in numbers handled. */
  private static final int MAX_SEARCH_EVALUATIONS = 200_000;

  private static final int MAX_SEARCH_NUMBERS = 10_000_000;

  private final Region region;
  private final Projection projection;
  private final List<double[]> members = new ArrayList<>();
  private final boolean rejects;
  private final int steps;

  /** The least infeasible point that was seen, while there is no member. */
  private double[] nearest;

  RegionSampler(Region region, Projection projection, List<double[]> starts) {
    this.region = region;
    this.projection = projection;
    long dimension = region.box.dimension();
    // Under an equality, a step includes a projection and so a gradient.
    boolean projects = IntStream.range(0, region.constraints()).anyMatch(region::isEquality);
    long numbers = (dimension + region.constraints()) * (projects ? dimension + 1 : 1);
    this.steps =
        (int) Math.max(MIN_STEPS, Math.min(STEPS_EACH * dimension, MAX_WALK_NUMBERS / numbers));
    RandomStream random = new RandomStream(KEY);
    this.nearest = region.drawFromBox(random);
    Stream.generate(() -> region.drawFromBox(random))
        .limit(MEMBERS * DRAWS_EACH)
        .filter(region::contains)
        .limit(MEMBERS)
        .forEach(members::add);
    this.rejects = members.size() == MEMBERS;
    Stream.concat(
            starts.stream().limit(MEMBERS / 2),
            Stream.generate(() -> region.drawFromBox(random)).limit(PROJECTED_DRAWS))
        .takeWhile(unused -> members.size() < MEMBERS)
        .forEach(point -> projection.of(point).ifPresent(members::add));
    if (members.isEmpty()) {
      starts.stream().filter(region::contains).findFirst().ifPresent(members::add);
    }
    if (members.isEmpty() && region.box.dimension() > 0) {
      minimizeInfeasibility();
      projection.of(nearest).ifPresent(members::add);
    }
    if (!rejects && !members.isEmpty()) {
      spreadMembers(random);
    }
  }

  private void spreadMembers(RandomStream random) {
    while (members.size() < MEMBERS) {
      members.add(projection.of(region.drawFromBox(random), member(random)));
    }
    // Projected points lie in corners, out of which only the lines to other members are sure to
    // lead.
    for (int i = 0; i < MOVES_OFF_BOUNDARY * MEMBERS; i++) {
      double[] point = members.get(i % MEMBERS);
      double[] toward = region.between(point, member(random), random.uniform() / 2);
      members.set(i % MEMBERS, admit(toward).orElse(point));
    }
    for (int i = 0; i < BURN_IN_WALKS * MEMBERS; i++) {
      members.set(i % MEMBERS, walk(members.get(i % MEMBERS), random));
    }
  }

  /** Searches without derivatives, for regions to which the constraints' slopes do not lead. */
  private void minimizeInfeasibility() {
    int dimension = region.box.dimension();
    long budget =
        Math.min(MAX_SEARCH_EVALUATIONS, MAX_SEARCH_NUMBERS / (dimension + region.constraints()));
    SearchContext.ProblemTraits plain = new SearchContext.ProblemTraits(0, 0, 0, false, false);
    Search search =
        Catalog.create("l-shade", Settings.search(Map.of()))
            .start(new SearchContext(region.box, KEY, budget, 1, List.of(), plain));
    Scratch scratch = new Scratch();
    double[] point = new double[dimension];
    double least = region.infeasibility(nearest);
    for (long spent = 0; spent < budget && least > 0; ) {
      Generation generation = search.ask();
      Scores scores = new Scores(generation.size(), 0);
      for (int i = 0; i < generation.size(); i++, spent++) {
        generation.build(i, point, scratch);
        scores.values()[i] = region.infeasibility(point);
        if (scores.values()[i] < least) {
          least = scores.values()[i];
          nearest = point.clone();
        }
      }
      search.tell(new EvaluatedGeneration(generation, dimension, scores, Ranking.STRICT, scratch));
    }
  }

  /** Returns some points of the region: none where it seems to be empty. */
  List<double[]> members() {
    return members;
  }

  /** Returns the point that came nearest to a region that seems to be empty. */
  double[] nearest() {
    return nearest;
  }

  double[] member(RandomStream random) {
    return members.get(random.below(members.size()));
  }

  double[] draw(RandomStream random) {
    return Stream.generate(() -> region.drawFromBox(random))
        .limit(rejects ? 4 * DRAWS_EACH : 0)
        .filter(region::contains)
        .findFirst()
        .orElseGet(() -> walk(member(random), random));
  }

  private double[] walk(double[] start, RandomStream random) {
    double[] point = start;

    for (int i = 0; i < steps; i++) {
      double[] ahead = point.clone();
      if (i % 2 == 1) {
        int j = random.below(point.length);
        ahead[j] += region.box.width(j);
      } else {
        // Differences of members follow the region's shape.
        double[] to = member(random);
        double[] from = member(random);
        for (int j = 0; j < ahead.length; j++) {
          ahead[j] += 2 * (to[j] - from[j]);
        }
      }
      point = drawOnLine(point, ahead, random);
    }
    return point;
  }

  /** Shrinks an interval around the point until a draw from it is inside (Neal 2003). */
  private double[] drawOnLine(double[] point, double[] ahead, RandomStream random) {
    double low = -random.uniform();
    double high = low + 1;
    for (int i = 0; i < MAX_SHRINKS; i++) {
      double share = low + random.uniform() * (high - low);
      Optional<double[]> found =
          isInBox(point, ahead, share)
              ? admit(region.between(point, ahead, share))
              : Optional.empty();
      if (found.isPresent()) {
        return found.get();
      }
      low = share < 0 ? share : low;
      high = share < 0 ? high : share;
    }
    return point;
  }

  private boolean isInBox(double[] point, double[] ahead, double share) {
    for (int j = 0; j < point.length; j++) {
      double coordinate = point[j] + share * (ahead[j] - point[j]);
      if (region.box.clip(j, coordinate) != coordinate) {
        return false;
      }
    }
    return true;
  }

  /** No line stays on a curved equality, so a point that misses only equalities is projected. */
  private Optional<double[]> admit(double[] point) {
    double[] values = region.values(point);
    boolean inside = true;
    for (int k = 0; k < values.length; k++) {
      boolean holds = region.excess(k, values[k]) <= 0;
      if (!holds && !region.isEquality(k)) {
        return Optional.empty();
      }
      inside &= holds;
    }
    return inside ? Optional.of(point) : projection.of(point);
  }
}
