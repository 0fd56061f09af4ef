package org.skerry.internal.algorithm.local;

import java.util.Arrays;
import java.util.List;
import org.skerry.internal.model.Box;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * Brent-STEP (Baudis and Posik 2015): global line searches along all axes through one point, run
 * side by side. It evaluates a coarse grid, then one point on each axis per iteration, and last the
 * combinations of the moves that improved. Spare slots go to the combination of the best moves so
 * far, to a finer grid, and to several points on each axis.
 */
final class BrentStepScan implements LocalMethod {
  private static final int MIN_GRID_CELLS = 8;

  /** The most points on one axis after the grid. */
  private static final int MAX_POINTS = 400;

  /** Parabolas need a few iterations, however many points each has. */
  private static final int MIN_ITERATIONS = 6;

  /** Once in this many iterations it takes a STEP split, even where a parabola looks better. */
  private static final int SPLIT_INTERVAL = 4;

  private final Box box;
  private final int slots;
  private final BestAxisMoves moves = new BestAxisMoves();
  private AxisSamples[] axes = new AxisSamples[0];
  private int gridCells;
  private int pointsPerAxis;
  private int maxIterations;
  private int iteration;

  /** It makes as many iterations as the context's budget allows. */
  BrentStepScan(SearchContext context) {
    this.box = context.box();
    this.slots = context.slots();
    long affordable = Math.min(MAX_POINTS, context.budget() / box.dimension() - MIN_GRID_CELLS - 3);
    int share =
        (int)
            Math.max(
                1, Math.min((context.slots() - 1) / box.dimension(), affordable / MIN_ITERATIONS));
    this.pointsPerAxis = share;
    this.gridCells = Math.max(MIN_GRID_CELLS, share - 2);
    this.maxIterations = (int) Math.max(1, affordable / share);
  }

  @Override
  public boolean begin(EvaluatedPoint start) {
    moves.reset(start.individual());
    double[] x = start.snapped(box).point();
    axes = new AxisSamples[x.length];
    Arrays.setAll(axes, j -> samples(j, new double[] {x[j]}, new double[] {start.value()}));
    iteration = 0;
    return Double.isFinite(start.value());
  }

  @Override
  public Generation ask(RandomStream random) {
    AxisProbes probes = iteration == 0 ? grid(random) : nextProbes();
    if (probes.size() > 0) {
      List<double[]> combined = probes.size() % slots != 0 ? moves.combinations() : List.of();
      return combined.isEmpty()
          ? probes
          : new PointsAndProbes<>(List.of(combined.get(0)), List.of(probes));
    }
    List<double[]> combined = moves.combinations();
    return new GivenPoints(combined.isEmpty() ? List.of(moves.best().point()) : combined);
  }

  /** Returns both ends of each axis, and a random point in each grid cell between them. */
  private AxisProbes grid(RandomStream random) {
    AxisProbes.ProbeCollector probes = new AxisProbes.ProbeCollector(moves.origin().point());
    for (int j = 0; j < box.dimension(); j++) {
      double previous = Double.NaN;
      for (int i = -1; i <= gridCells; i++) {
        double position = box.snap(j, box.at(j, (i + random.uniform()) / gridCells));
        if (position != previous) {
          probes.add(j, position);
        }
        previous = position;
      }
    }
    return probes.build();
  }

  private AxisProbes nextProbes() {
    AxisProbes.ProbeCollector probes = new AxisProbes.ProbeCollector(moves.origin().point());
    for (int j = 0; iteration < maxIterations && j < box.dimension(); j++) {
      if (pointsPerAxis == 1) {
        axes[j].proposeOne(probes, iteration % SPLIT_INTERVAL != 0);
      } else {
        axes[j].proposeSeveral(probes, pointsPerAxis);
      }
    }
    return probes.build();
  }

  @Override
  public boolean tell(Generation asked, EvaluatedGeneration evaluated) {
    if (asked instanceof PointsAndProbes<?> both) {
      Generation probes = both.probes().get(0);
      return tell(probes, evaluated.part(both.offset(0), probes, box.dimension()));
    }
    if (!(asked instanceof AxisProbes probes)) {
      return false;
    }
    moves.offer(probes, evaluated);
    for (int i = 0; i < probes.size(); i++) {
      boolean usable = !evaluated.failed(i) && evaluated.violation(i) <= moves.origin().violation();
      int j = probes.coordinates()[i];
      axes[j].add(probes.positions()[i], usable ? evaluated.value(i) : Double.POSITIVE_INFINITY);
    }
    iteration++;
    return true;
  }

  @Override
  public void persist(State state) {
    moves.persist(state.child("moves"));
    gridCells = state.of("gridCells", gridCells);
    pointsPerAxis = state.of("pointsPerAxis", pointsPerAxis);
    maxIterations = state.of("rounds", maxIterations);
    iteration = state.of("round", iteration);
    double[][] positions =
        state.of(
            "positions", Arrays.stream(axes).map(AxisSamples::positions).toArray(double[][]::new));
    double[][] values =
        state.of("values", Arrays.stream(axes).map(AxisSamples::values).toArray(double[][]::new));
    if (state.restoring()) {
      axes = new AxisSamples[positions.length];
      Arrays.setAll(axes, j -> samples(j, positions[j], values[j]));
    }
  }

  private AxisSamples samples(int axis, double[] positions, double[] values) {
    AxisSamples samples = new AxisSamples(box, axis);
    for (int i = 0; i < positions.length; i++) {
      samples.add(positions[i], values[i]);
    }
    return samples;
  }
}
