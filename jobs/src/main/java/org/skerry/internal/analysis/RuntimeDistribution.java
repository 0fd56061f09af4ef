package org.skerry.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.skerry.internal.sweep.Score;
import org.skerry.internal.sweep.Trace;

/**
 * The empirical distribution of the time to reach COCO's 51 errors from 1e2 to 1e-8 (Hansen et al.
 * 2016), without simulated restarts.
 */
public final class RuntimeDistribution {
  private static final int STEPS_PER_DECADE = 20;
  private static final double[] TARGETS =
      IntStream.rangeClosed(Trace.LOWEST_LEVEL, 2 * Trace.LEVELS_PER_DECADE)
          .mapToDouble(Trace::level)
          .toArray();

  /** The share of the pairs of a run and a target that were reached within a budget. */
  public record Step(double evaluationsPerDimension, double share) {}

  private RuntimeDistribution() {}

  /** Returns the steps in rising order, up to the end of the longest run. */
  public static List<Step> of(List<Sample> samples) {
    Map<Integer, Long> hits = new TreeMap<>();
    long pairs = 0;
    for (Sample sample : samples) {
      int dimension = sample.testCase().dimension();
      for (Score score : sample.scores()) {
        pairs += TARGETS.length;
        hits.putIfAbsent(stepOf(score.evaluations(), dimension), 0L);
        for (double target : TARGETS) {
          score
              .trace()
              .hit(target)
              .ifPresent(hit -> hits.merge(stepOf(hit, dimension), 1L, Long::sum));
        }
      }
    }
    List<Step> steps = new ArrayList<>();
    long reached = 0;
    for (Map.Entry<Integer, Long> step : hits.entrySet()) {
      reached += step.getValue();
      steps.add(
          new Step(
              StrictMath.pow(10, (double) step.getKey() / STEPS_PER_DECADE),
              (double) reached / (double) pairs));
    }
    return steps;
  }

  private static int stepOf(long evaluations, int dimension) {
    return (int) Math.ceil(STEPS_PER_DECADE * StrictMath.log10((double) evaluations / dimension));
  }
}
