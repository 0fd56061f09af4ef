package org.skerry.benchmarks.probes;

import java.util.Map;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.evaluation.Worker;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.run.Observer;
import org.skerry.internal.run.SearchRun;

/**
 * Takes DIMENSION BATCH; prints the longest time that the surrogate takes for one of five batches
 * from 1,000 points on.
 */
public final class SurrogateProbe {
  private static final int POINTS = 1000;
  private static final int BATCHES = 5;

  private SurrogateProbe() {}

  public static void main(String[] args) {
    Problem problem =
        Benchmarks.create("bbob/f15", BenchmarkOptions.of(Integer.parseInt(args[0]), 1)).problem();
    SearchRun run =
        new SearchRun(
            problem,
            Plan.of(
                Map.of(
                    "algorithm", "surrogate", "population", Integer.parseInt(args[1]), "seed", 1)),
            0,
            Observer.SILENT);
    Worker worker = new Worker(problem);
    while (run.tally().evaluations() < POINTS) {
      run.step(worker);
    }
    long longest = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      long start = System.nanoTime();
      run.step(worker);
      longest = Math.max(longest, System.nanoTime() - start);
    }
    System.out.println((double) longest / 1e9);
  }
}
