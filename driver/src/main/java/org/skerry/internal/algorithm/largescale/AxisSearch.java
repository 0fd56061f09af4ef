package org.skerry.internal.algorithm.largescale;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.skerry.internal.algorithm.local.AxisProbes;
import org.skerry.internal.algorithm.local.Vectors;
import org.skerry.internal.model.Box;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Individual;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * Line searches along many axes at once, each with its own step. An axis is polled both ways, then
 * tried at the vertex of the parabola through the poll. Once polls find nothing they become rare,
 * and random jumps of all lengths look for the best of a separable term's minima.
 *
 * <p>Spare slots go to more axes, of whose moves only the best are combined. Once all axes are in
 * the generation, they go to further random steps along each.
 */
final class AxisSearch implements Persistent {
  /** The probes of one poll. */
  static final int MIN_SIZE = 2;

  private static final double INITIAL_STEP = 0.25;
  private static final double GROW = 2;
  private static final double SHRINK = 0.25;
  private static final int JUMPS_BETWEEN_POLLS = 24;

  /** Half of the jumps are uniform. The others' lengths span this many halvings of the width. */
  private static final int JUMP_OCTAVES = 8;

  /** The step after a jump that improved, as a fraction of the jump. */
  private static final double STEP_AFTER_JUMP = 0.02;

  private static final double MAX_AXES_AT_ONCE = 512;
  private static final double AXES_GROWTH = 1.25;

  /** The gain rate is measured over this many evaluations for each axis. */
  private static final int WINDOW_PER_AXIS = 3;

  private final Box box;
  final int[] axes;
  private final int minAxesAtOnce;

  /** In widths of the box. */
  private double[] steps;

  /** For each axis, the parabola's vertex to try next, or NaN. */
  private double[] vertices;

  private int[] jumpsLeft;
  private int next;

  /** The axes in one generation: fewer where their moves fail in combination. */
  private double axesAtOnce = MAX_AXES_AT_ONCE;

  private double windowGain;
  private long windowEvaluations;
  private double gainRate = Double.POSITIVE_INFINITY;

  AxisSearch(Box box, int[] axes, int minAxesAtOnce) {
    this.minAxesAtOnce = minAxesAtOnce;
    this.box = box;
    this.axes = axes;
    this.steps = Vectors.filled(axes.length, INITIAL_STEP);
    this.vertices = Vectors.filled(axes.length, Double.NaN);
    this.jumpsLeft = new int[axes.length];
  }

  /** Returns the recent gain for each evaluation; infinite until it is known. */
  double gainRate() {
    return gainRate;
  }

  /** Returns how many axes the next generation searches where it has no slots to spare. */
  int nextAxisCount() {
    return Math.min(axes.length - next, maxMoves());
  }

  private int maxMoves() {
    return Math.max(minAxesAtOnce, (int) axesAtOnce);
  }

  /** Returns the probes of {@link #nextAxisCount} axes. */
  int nextSize() {
    return IntStream.range(next, next + nextAxisCount()).map(this::probeCount).sum();
  }

  private int probeCount(int k) {
    return polls(k) ? 2 : 1;
  }

  /** Returns the positions in {@code axes} of the next axes that so many probes can search. */
  private int[] nextAxes(int size) {
    int count = 0;
    for (int left = size; count < axes.length; count++) {
      left -= probeCount((next + count) % axes.length);
      if (left < 0) {
        break;
      }
    }
    return IntStream.range(next, next + count).map(k -> k % axes.length).toArray();
  }

  /** Takes whether the last combination of moves was as good as the best single one. */
  void adaptAxisCount(boolean succeeded) {
    axesAtOnce =
        succeeded
            ? Math.min(MAX_AXES_AT_ONCE, axesAtOnce * AXES_GROWTH)
            : Math.max(1, axesAtOnce / 2);
  }

  /** Returns {@code size} probes: those of each axis in turn, and then further steps. */
  AxisProbes ask(double[] point, int size, RandomStream random) {
    AxisProbes.ProbeCollector probes = new AxisProbes.ProbeCollector(point);
    int[] searched = nextAxes(size);
    for (int k : searched) {
      int j = axes[k];
      if (polls(k)) {
        double step = Math.max(steps[k] * box.width(j), minStep(j, point[j]));
        probes.add(j, box.snap(j, point[j] - step));
        probes.add(j, box.snap(j, point[j] + step));
      } else {
        probes.add(j, Double.isNaN(vertices[k]) ? jump(j, point[j], random) : vertices[k]);
      }
    }
    int further = size - Arrays.stream(searched).map(this::probeCount).sum();
    for (int i = 0; i < further; i++) {
      int k = searched[i % searched.length];
      probes.add(axes[k], furtherStep(k, point[axes[k]], random));
    }
    return probes.build();
  }

  private boolean polls(int k) {
    return jumpsLeft[k] == 0 && Double.isNaN(vertices[k]) && !isCategorical(axes[k]);
  }

  private boolean isCategorical(int j) {
    return box.type(j) == Box.CoordinateType.CATEGORICAL;
  }

  private double minStep(int j, double position) {
    return box.isDiscrete(j) ? 1 : Math.ulp(position);
  }

  private double jump(int j, double position, RandomStream random) {
    return isCategorical(j) || random.below(2) == 0
        ? box.snap(j, box.at(j, random.uniform()))
        : randomStep(j, position, 1, random);
  }

  /** While an axis still converges, half of its further steps are shorter than its poll. */
  private double furtherStep(int k, double position, RandomStream random) {
    return jumpsLeft[k] > 0 || isCategorical(axes[k]) || random.below(2) == 0
        ? jump(axes[k], position, random)
        : randomStep(axes[k], position, steps[k], random);
  }

  private double randomStep(int j, double position, double maxShare, RandomStream random) {
    double share = maxShare * Math.scalb(random.uniform(0.5, 1), -random.below(JUMP_OCTAVES));
    double distance = Math.max(share * box.width(j), minStep(j, position));
    return box.snap(j, random.below(2) == 0 ? position - distance : position + distance);
  }

  /** Writes moves that beat {@code base} into {@code combined}, and returns their number. */
  int tell(double[] positions, EvaluatedGeneration evaluated, Individual base, double[] combined) {
    int[] searched = nextAxes(positions.length);
    int firstFurther = Arrays.stream(searched).map(this::probeCount).sum();
    int[] improvedAxes = new int[positions.length];
    Arrays.fill(improvedAxes, -1);
    for (int a = 0, first = 0; a < searched.length; a++) {
      int k = searched[a];
      double centre = base.point()[axes[k]];
      boolean polled = polls(k);
      int best = polled && evaluated.beats(first + 1, first) ? first + 1 : first;
      if (polled) {
        updateAfterPoll(k, positions, evaluated, first, base);
      } else {
        updateAfterVertexOrJump(
            k, Math.abs(positions[first] - centre), evaluated.beats(first, base));
      }
      for (int i = firstFurther + a; i < positions.length; i += searched.length) {
        best = evaluated.beats(i, best) ? i : best;
      }
      if (evaluated.beats(best, base)) {
        improvedAxes[best] = axes[k];
        double gain = Gain.of(evaluated, best, base);
        windowGain += Double.isFinite(gain) ? Math.abs(gain) : 0;
        if (best >= firstFurther) {
          updateAfterFurtherStep(k, Math.abs(positions[best] - centre));
        }
      }
      first += polled ? 2 : 1;
    }
    next = (next + searched.length) % axes.length;
    updateGainRate(evaluated.size());
    int[] moves = IntStream.range(0, positions.length).filter(i -> improvedAxes[i] >= 0).toArray();
    if (moves.length > maxMoves() && axesAtOnce < MAX_AXES_AT_ONCE) {
      moves =
          Arrays.stream(evaluated.order())
              .filter(i -> improvedAxes[i] >= 0)
              .limit(maxMoves())
              .toArray();
    }
    Arrays.stream(moves).forEach(i -> combined[improvedAxes[i]] = positions[i]);
    return moves.length;
  }

  /** Fits a parabola through the base and probes {@code i} and {@code i + 1}; adapts the step. */
  private void updateAfterPoll(
      int k, double[] positions, EvaluatedGeneration evaluated, int i, Individual base) {
    int j = axes[k];
    double centre = base.point()[j];
    double left = centre - positions[i];
    double right = positions[i + 1] - centre;
    double leftRise = -Gain.of(evaluated, i, base);
    double rightRise = -Gain.of(evaluated, i + 1, base);
    boolean flat = Math.abs(leftRise) + Math.abs(rightRise) <= Gain.roundingError(base);
    double ratio = left / right;
    double curvature = leftRise + ratio * rightRise;
    double offset =
        !flat && curvature > 0
            ? right * ((leftRise - ratio * ratio * rightRise) / curvature / 2)
            : Double.NaN;
    double vertex = box.snap(j, centre + offset);
    if (Double.isFinite(offset) && vertex != box.snap(j, centre)) {
      vertices[k] = vertex;
    }
    boolean improved = evaluated.beats(i, base) || evaluated.beats(i + 1, base);
    boolean bracketed = offset > -left && offset < right;
    boolean finest = steps[k] * box.width(j) <= minStep(j, centre);
    if (flat || (improved && !bracketed)) {
      steps[k] = Math.min(INITIAL_STEP, steps[k] * GROW);
    } else if (!finest) {
      steps[k] *= SHRINK;
    }
    if (!improved && (flat || finest)) {
      jumpsLeft[k] = JUMPS_BETWEEN_POLLS;
    }
  }

  private void updateAfterVertexOrJump(int k, double distance, boolean improved) {
    if (!Double.isNaN(vertices[k])) {
      vertices[k] = Double.NaN;
    } else if (improved) {
      jumpsLeft[k] = 0;
      steps[k] = STEP_AFTER_JUMP * distance / box.width(axes[k]);
    } else {
      jumpsLeft[k] = Math.max(0, jumpsLeft[k] - 1);
    }
  }

  private void updateAfterFurtherStep(int k, double distance) {
    jumpsLeft[k] = 0;
    steps[k] = Math.max(steps[k], STEP_AFTER_JUMP * distance / box.width(axes[k]));
  }

  private void updateGainRate(int evaluations) {
    windowEvaluations += evaluations;
    if (windowEvaluations >= (long) WINDOW_PER_AXIS * axes.length) {
      gainRate = Math.min(Double.MAX_VALUE, windowGain) / (double) windowEvaluations;
      windowGain = 0;
      windowEvaluations = 0;
    }
  }

  @Override
  public void persist(State state) {
    steps = state.of("steps", steps);
    vertices = state.of("vertices", vertices);
    jumpsLeft = state.of("jumpsLeft", jumpsLeft);
    next = state.of("next", next);
    axesAtOnce = state.of("breadth", axesAtOnce);
    windowGain = state.of("windowGain", windowGain);
    windowEvaluations = state.of("windowSpent", windowEvaluations);
    gainRate = state.of("rate", gainRate);
  }
}
