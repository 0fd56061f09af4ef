package org.skerry.internal.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Deals the missing runs into tasks, the longest first, with short ones sharing a task. It learns
 * each algorithm's pace from the runs that have ended. No result depends on it.
 */
final class Schedule {
  /** Long enough to hide what Spark spends on a task, short enough to lose little in a crash. */
  static final double TASK_SECONDS = 0.25;

  /** Keeps slots from idling while the last tasks end. */
  private static final int TASKS_PER_SLOT = 8;

  private static final int MAX_RUNS_IN_TASK = 500;

  /** Guesses, until a run has been timed. Work is counted in coordinates. */
  private static final Pace FIRST_PACE = new Pace(1e-8, 1);

  private static final int EVALUATION_OVERHEAD = 10;
  private static final int USUAL_POPULATION = 100;

  private record Pace(double seconds, double work) {
    Pace plus(Pace other) {
      return new Pace(seconds + other.seconds, work + other.work);
    }
  }

  private final Grid grid;
  private final BitSet missing = new BitSet();
  private final Map<String, Pace> paces = new HashMap<>();
  private double workLeft;

  Schedule(Grid grid) {
    this.grid = grid;
    missing.set(0, grid.size());
    workLeft = missing.stream().mapToDouble(index -> work(grid.slot(index))).sum();
  }

  int missing() {
    return missing.cardinality();
  }

  double workLeft() {
    return workLeft;
  }

  void finished(int index, double seconds) {
    Slot slot = grid.slot(index);
    paces.merge(slot.contender().label(), new Pace(seconds, work(slot)), Pace::plus);
    drop(index);
  }

  /** Takes a run off the schedule. */
  void drop(int index) {
    workLeft -= missing.get(index) ? work(grid.slot(index)) : 0;
    missing.clear(index);
  }

  /** Returns every missing run's number in one of the tasks. */
  List<int[]> tasks(int slots) {
    double[] seconds = new double[grid.size()];
    missing.stream().forEach(index -> seconds[index] = expectedSeconds(grid.slot(index)));
    double total = missing.stream().mapToDouble(index -> seconds[index]).sum();
    double room = Math.min(TASK_SECONDS, total / slots / TASKS_PER_SLOT);
    int[] order =
        missing.stream()
            .boxed()
            .sorted(Comparator.comparingDouble(index -> -seconds[index]))
            .mapToInt(Integer::intValue)
            .toArray();
    List<int[]> tasks = new ArrayList<>();
    for (int from = 0; from < order.length; ) {
      int fitting = (int) Math.max(1, Math.min(MAX_RUNS_IN_TASK, room / seconds[order[from]]));
      int to = Math.min(order.length, from + fitting);
      tasks.add(IntStream.range(from, to).map(at -> order[at]).toArray());
      from = to;
    }
    return tasks;
  }

  private double expectedSeconds(Slot slot) {
    Pace pace = paces.getOrDefault(slot.contender().label(), FIRST_PACE);
    return Math.max(Double.MIN_NORMAL, work(slot) * pace.seconds / pace.work);
  }

  private static double work(Slot slot) {
    Long evaluations = slot.testCase().rules().evaluations();
    Long generations = slot.testCase().rules().generations();
    double most =
        Math.min(
            evaluations == null ? Double.MAX_VALUE : evaluations,
            generations == null ? Double.MAX_VALUE : (generations + 1.0) * USUAL_POPULATION);
    return most * (slot.testCase().dimension() + EVALUATION_OVERHEAD);
  }
}
