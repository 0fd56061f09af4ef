package org.skerry.internal.algorithm.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * A pattern search (Hooke and Jeeves 1961) with a step for each coordinate. An iteration takes two
 * generations. The first polls every axis both ways. The second combines the moves that improved,
 * extrapolates the recent moves (the pattern), and moves random pairs of coordinates, which a ridge
 * or an active constraint requires. Spare slots go to more step sizes in both generations.
 */
final class HookeJeeves implements LocalMethod {
  private static final double INITIAL_STEP = 0.02;
  private static final double MAX_STEP = 0.25;
  private static final double GROW = 2;
  private static final double SHRINK = 0.5;
  private static final double PATTERN_DECAY = 0.7;
  private static final int MAX_PAIR_MOVES = 100;
  private static final int POLLED_CATEGORIES = 6;

  /** Iterations with no gain before it ends: enough to halve a continuous step to a billionth. */
  private static final int PATIENCE = 30;

  private static final int DISCRETE_PATIENCE = 4;

  /** The multiples of its step by which an axis is polled, as far as the slots go. */
  private static final double[] SCALES = {
    1, 0.25, 4, 1 / 16.0, 0.5, 1 / 64.0, 2, 0.125, 16, 1 / 256.0
  };

  /** The multiples of the pattern to try, as far as the slots go. */
  private static final double[] PATTERN_LENGTHS = {1, 3, 0.3, 9};

  /** The most pair moves for each variable, where there are slots for them. */
  private static final int MAX_PAIR_MOVES_PER_VARIABLE = 20;

  private final Box box;
  private final int slots;
  private final int scaleCount;

  /** The smallest of the scales in use. */
  private final double finestScale;

  private final int patience;
  private final long maxIterations;
  private final BestAxisMoves moves = new BestAxisMoves();
  private double[] steps = new double[0];
  private double[] pattern = new double[0];
  private boolean polled;
  private int idleIterations;
  private long iterations;

  HookeJeeves(SearchContext context) {
    this(context, Long.MAX_VALUE);
  }

  HookeJeeves(SearchContext context, long maxIterations) {
    this.maxIterations = maxIterations;
    this.box = context.box();
    this.slots = context.slots();
    this.scaleCount = Math.max(1, Math.min(SCALES.length, slots / (2 * box.dimension())));
    this.finestScale = Arrays.stream(SCALES, 0, scaleCount).min().orElseThrow();
    this.patience =
        box.discreteCount() == box.dimension()
            ? DISCRETE_PATIENCE
            : Math.max(DISCRETE_PATIENCE, 2 * PATIENCE / (2 - Math.getExponent(finestScale)));
  }

  @Override
  public boolean begin(EvaluatedPoint start) {
    moves.reset(start.individual());
    steps = Vectors.filled(box.dimension(), INITIAL_STEP);
    pattern = new double[box.dimension()];
    polled = false;
    idleIterations = 0;
    iterations = 0;
    return !start.individual().failed();
  }

  @Override
  public Generation ask(RandomStream random) {
    return polled ? patternMoves(random) : poll(random);
  }

  private AxisProbes poll(RandomStream random) {
    double[] point = moves.origin().point();
    AxisProbes.ProbeCollector probes = new AxisProbes.ProbeCollector(point);
    for (int j = 0; j < point.length; j++) {
      double[] neighbours = neighbours(point[j], j, random);
      for (int i = 0; i < neighbours.length; i++) {
        // Bounds and rounding make several steps end at one position.
        int first = 0;
        while (neighbours[first] != neighbours[i]) {
          first++;
        }
        if (first == i && neighbours[i] != box.snap(j, point[j])) {
          probes.add(j, neighbours[i]);
        }
      }
    }
    return probes.build();
  }

  private double[] neighbours(double position, int j, RandomStream random) {
    if (box.type(j) != Box.CoordinateType.CATEGORICAL) {
      double[] neighbours = new double[2 * scaleCount];
      for (int i = 0; i < scaleCount; i++) {
        neighbours[2 * i] = stepped(position, j, SCALES[i]);
        neighbours[2 * i + 1] = stepped(position, j, -SCALES[i]);
      }
      return neighbours;
    }
    int categories = (int) box.width(j);
    int first = random.below(categories);
    return IntStream.range(0, Math.min(categories, Math.max(POLLED_CATEGORIES, 2 * scaleCount)))
        .mapToDouble(i -> box.lower()[j] + 0.5 + (first + i) % categories)
        .toArray();
  }

  private double stepped(double position, int j, double multiple) {
    double minDistance = Math.max(box.isDiscrete(j) ? 1 : 0, Math.ulp(position));
    double distance = Math.max(minDistance, Math.abs(multiple) * steps[j] * box.width(j));
    return box.snap(j, box.snap(j, position) + Math.copySign(distance, multiple));
  }

  private Generation patternMoves(RandomStream random) {
    List<double[]> points = moves.combinations();
    double[] base = moves.best().point();
    int leastPairs = Math.min(MAX_PAIR_MOVES, 2 * base.length);
    for (int i = 0; i < PATTERN_LENGTHS.length && Vectors.maxNorm(pattern) > 0; i++) {
      if (i == 0 || points.size() + leastPairs < slots) {
        points.add(Vectors.moved(box, base, PATTERN_LENGTHS[i], pattern));
      }
    }
    int pairs =
        Math.max(
            leastPairs, Math.min(MAX_PAIR_MOVES_PER_VARIABLE * base.length, slots - points.size()));
    for (int i = 0; i < pairs; i++) {
      double[] point = base.clone();
      int first = random.below(base.length);
      int second = (first + 1 + random.below(base.length - 1)) % base.length;
      for (int j : new int[] {first, second}) {
        point[j] =
            box.type(j) == Box.CoordinateType.CATEGORICAL
                ? box.at(j, random.uniform())
                : stepped(base[j], j, SCALES[i % scaleCount] * random.normal());
      }
      points.add(point);
    }
    return new GivenPoints(points);
  }

  @Override
  public boolean tell(Generation asked, EvaluatedGeneration evaluated) {
    polled = !polled;
    if (asked instanceof AxisProbes probes) {
      moves.offer(probes, evaluated);
      return true;
    }
    Individual origin = moves.origin();
    Individual bestMove = evaluated.individual(evaluated.best());
    Individual next = bestMove.betterThan(moves.best(), Ranking.STRICT) ? bestMove : moves.best();
    double[] move = Vectors.step(box, origin.point(), next.point());
    for (int j = 0; j < steps.length; j++) {
      double polledStep =
          !moves.improves(j)
              ? SHRINK * Math.sqrt(finestScale) * steps[j]
              : GROW * (scaleCount == 1 ? steps[j] : moves.distance(j) / box.width(j));
      double adapted = Math.max(polledStep, GROW * Math.abs(move[j]));
      steps[j] = Math.min(MAX_STEP, adapted);
      pattern[j] =
          box.type(j) == Box.CoordinateType.CATEGORICAL ? 0 : PATTERN_DECAY * pattern[j] + move[j];
    }
    idleIterations = next.betterThan(origin, Ranking.STRICT) ? 0 : idleIterations + 1;
    moves.reset(next);
    return idleIterations < patience && ++iterations < maxIterations;
  }

  @Override
  public void persist(State state) {
    moves.persist(state.child("moves"));
    steps = state.of("steps", steps);
    pattern = state.of("drift", pattern);
    polled = state.of("polled", polled);
    idleIterations = state.of("idleRounds", idleIterations);
    iterations = state.of("rounds", iterations);
  }
}
