package org.skerry.internal.analysis;

import java.util.List;
import java.util.OptionalLong;
import org.skerry.internal.statistics.Summary;
import org.skerry.internal.sweep.FinishedRun;
import org.skerry.internal.sweep.Score;
import org.skerry.internal.sweep.TestCase;

/** The finished runs, one or more, of one algorithm on one function at one dimension. */
public record Sample(List<FinishedRun> runs) {
  public TestCase testCase() {
    return runs.get(0).slot().testCase();
  }

  public String label() {
    return runs.get(0).slot().contender().label();
  }

  public List<Score> scores() {
    return runs.stream().map(FinishedRun::score).toList();
  }

  /** Sums up the final errors, which are infinite for runs that found no feasible point. */
  public Summary errors() {
    return Summary.of(scores().stream().mapToDouble(Score::feasibleError).toArray());
  }

  public Summary errorsAt(long evaluations) {
    return Summary.of(
        runs.stream().mapToDouble(run -> run.score().trace().errorAt(evaluations)).toArray());
  }

  long feasible() {
    return scores().stream().filter(Score::feasible).count();
  }

  long successes() {
    return scores().stream().filter(score -> success(score).isPresent()).count();
  }

  /**
   * Returns the expected running time (Hansen et al. 2009): the evaluations of all runs, each until
   * it succeeded or ended, for each success. Infinite where there is none.
   */
  double expectedRunningTime() {
    return scores().stream().mapToDouble(score -> success(score).orElse(score.evaluations())).sum()
        / successes();
  }

  /** Returns the errors to rank by. How far a run overshot the target that stopped it is chance. */
  double[] comparableErrors() {
    Double target = testCase().rules().target();
    double floor = target == null ? Double.NEGATIVE_INFINITY : target;
    return scores().stream().mapToDouble(score -> Math.max(floor, score.feasibleError())).toArray();
  }

  double comparableMedian() {
    return Summary.of(comparableErrors()).median();
  }

  private OptionalLong success(Score score) {
    return score.trace().hit(testCase().rules().success());
  }
}
