package org.skerry.benchmarks.probes;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;
import org.skerry.internal.evaluation.Worker;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.run.Observer;
import org.skerry.internal.run.SearchRun;

/**
 * Takes ALGORITHM DIMENSION; prints the bytes that the warm generation loop allocates for each
 * candidate, at population 100.
 */
public final class AllocationProbe {
  private static final long WARM_UP_NANOS = 3_000_000_000L;
  private static final int GENERATIONS = 100;

  private AllocationProbe() {}

  public static void main(String[] args) {
    Problem problem =
        Benchmarks.create("rastrigin", BenchmarkOptions.of(Integer.parseInt(args[1]), 1)).problem();
    Plan plan =
        Plan.of(Map.of("algorithm", args[0], "population", 100, "seed", 1, "evaluations", 1e12));
    SearchRun run = new SearchRun(problem, plan, 0, Observer.SILENT);
    Worker worker = new Worker(problem);
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
      run.step(worker);
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long evaluations = run.tally().evaluations();
    long bytes = threads.getCurrentThreadAllocatedBytes();
    for (int generation = 0; generation < GENERATIONS; generation++) {
      run.step(worker);
    }
    System.out.println(
        (double) (threads.getCurrentThreadAllocatedBytes() - bytes)
            / (double) (run.tally().evaluations() - evaluations));
  }
}
