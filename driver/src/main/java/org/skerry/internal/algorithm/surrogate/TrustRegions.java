package org.skerry.internal.algorithm.surrogate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skerry.internal.algorithm.surrogate.TrainingSet.TrainingPoint;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * The trust regions of a search. The leader refines the best point. The others start in other
 * basins and with other choices, and end when they gain too slowly to catch up with it.
 */
final class TrustRegions implements Persistent {
  private static final int MAX_OTHERS = 3;
  private static final int MAX_VISITED = 200;

  /** A new region's radius, as a share of the cube's diagonal. */
  private static final double FIRST_RADIUS = 0.15;

  /** A region ends where an iteration gains less than this share of its gap to the leader. */
  private static final double MIN_CATCH_UP = 0.1;

  /** Distances in first radii: within which a region meets the leader, and of another basin. */
  private static final double MERGE_DISTANCE = 0.3;

  private static final double BASIN_DISTANCE = 1.5;

  private final TrainingSet trainingSet;
  private final UnitCube cube;
  private final double firstRadius;

  /** The leader first. */
  private List<TrustRegion> regions = new ArrayList<>();

  /** Where regions have started and ended. */
  private List<double[]> visited = new ArrayList<>();

  private long nextNumber;

  /** The regions' numbers as proposers count up from {@code firstNumber}. */
  TrustRegions(TrainingSet trainingSet, long firstNumber) {
    this.trainingSet = trainingSet;
    cube = trainingSet.cube;
    firstRadius = FIRST_RADIUS * Math.sqrt(Math.max(1, cube.ordered()));
    nextNumber = firstNumber;
  }

  void accept(long proposer, TrainingPoint result) {
    regions.stream()
        .filter(region -> region.number == proposer)
        .forEach(region -> region.accept(result));
  }

  /** Returns the region that holds the best point, and ends those that cannot catch up. */
  TrustRegion lead(TrainingPoint best) {
    if (regions.isEmpty()) {
      start(best);
    }
    for (int i = 1; i < regions.size(); i++) {
      if (regions
          .get(i)
          .best()
          .individual()
          .betterThan(regions.get(0).best().individual(), trainingSet.ranking())) {
        Collections.swap(regions, 0, i);
      }
    }
    TrustRegion leader = regions.get(0);
    if (trainingSet.better(best, leader.best())) {
      if (cube.distance(best.position(), leader.best().position()) > firstRadius) {
        visit(leader.best());
      }
      leader.follow(best);
    }
    for (int i = regions.size() - 1; i > 0; i--) {
      TrustRegion other = regions.get(i);
      double behind = Math.abs(other.best().value() - best.value());
      if (other.gainsLessThan(MIN_CATCH_UP * behind)
          || cube.distance(other.best().position(), best.position())
              < MERGE_DISTANCE * firstRadius) {
        visit(regions.remove(i).best());
      }
    }
    return leader;
  }

  /**
   * Returns whether a choice of a categorical variable still waits for a region, or has one now.
   */
  boolean triesChoices(List<TrainingPoint> sorted) {
    double[] best = sorted.get(0).position();
    return cube.ordered() < cube.dimension()
        && (regions.stream().anyMatch(region -> cube.mismatches(region.best().position(), best) > 0)
            || withUnvisitedChoice(sorted).isPresent());
  }

  /** Adds up to {@code count} points from the other regions. The points are sorted best first. */
  void proposeOthers(int count, List<TrainingPoint> sorted, Batch batch, RandomStream random) {
    int capacity = GaussianProcess.capacity(cube.dimension()) / 2;
    int wanted = Math.min(MAX_OTHERS, 1 + count / (2 * cube.ordered() + 2));
    if (regions.size() <= MAX_OTHERS) {
      withUnvisitedChoice(sorted).ifPresent(this::start);
    }
    while (regions.size() <= wanted) {
      Optional<TrainingPoint> start =
          withUnvisitedChoice(sorted).or(() -> inUnvisitedBasin(sorted));
      if (start.isEmpty()) {
        break;
      }
      start(start.get());
    }
    int others = Math.min(wanted, regions.size() - 1);
    for (int i = 0; i < others; i++) {
      regions
          .get(1 + i)
          .propose(Math.min(capacity / 2, (count + i) / others), capacity, batch, random);
    }
    // Those that had a turn go last.
    Collections.rotate(regions.subList(1, regions.size()), -others);
  }

  private void start(TrainingPoint point) {
    regions.add(new TrustRegion(trainingSet, nextNumber++, point, firstRadius));
    visit(point);
  }

  private void visit(TrainingPoint point) {
    if (visited.size() == MAX_VISITED) {
      visited.remove(0);
    }
    visited.add(point.position());
  }

  /**
   * The other variables' best values depend on a choice, so each is judged only after a descent.
   */
  private Optional<TrainingPoint> withUnvisitedChoice(List<TrainingPoint> sorted) {
    List<Set<Double>> seen =
        IntStream.range(cube.ordered(), cube.dimension())
            .mapToObj(
                j -> visited.stream().map(position -> position[j]).collect(Collectors.toSet()))
            .toList();
    return sorted.stream()
        .filter(
            known ->
                IntStream.range(0, seen.size())
                    .anyMatch(c -> !seen.get(c).contains(known.position()[cube.ordered() + c])))
        .findFirst();
  }

  /** Returns the best point with no better or visited one nearby (Rinnooy Kan and Timmer 1987). */
  private Optional<TrainingPoint> inUnvisitedBasin(List<TrainingPoint> sorted) {
    List<double[]> covered = new ArrayList<>(visited);
    covered.add(sorted.get(0).position());
    regions.forEach(region -> covered.add(region.best().position()));
    double reach = BASIN_DISTANCE * firstRadius;
    for (TrainingPoint known : sorted) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int i = covered.size() - 1; i >= 0 && nearest > reach / 3; i--) {
        nearest = Math.min(nearest, cube.distance(known.position(), covered.get(i)));
      }
      if (nearest > reach) {
        return Optional.of(known);
      }
      if (nearest > reach / 3) {
        covered.add(known.position());
      }
    }
    return Optional.empty();
  }

  @Override
  public void persist(State state) {
    nextNumber = state.of("nextNumber", nextNumber);
    visited = new ArrayList<>(List.of(state.of("visited", visited.toArray(double[][]::new))));
    long[] numbers =
        state.of("numbers", regions.stream().mapToLong(region -> region.number).toArray());
    if (state.restoring()) {
      regions = new ArrayList<>();
      for (long number : numbers) {
        regions.add(new TrustRegion(trainingSet, number, trainingSet.points().get(0), 1));
      }
    }
    for (int i = 0; i < numbers.length; i++) {
      regions.get(i).persist(state.child("region" + i));
    }
  }
}
