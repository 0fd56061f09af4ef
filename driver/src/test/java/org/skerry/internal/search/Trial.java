package org.skerry.internal.search;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.skerry.internal.evaluation.Worker;
import org.skerry.internal.model.Model;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.Space;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.run.Observer;
import org.skerry.internal.run.SearchRun;
import org.skerry.internal.run.Tally;

/** Runs one search on the test's own thread, until its budget or its target. */
public final class Trial {
  private Trial() {}

  public static Problem problem(
      int dimension, double min, double max, ToDoubleFunction<double[]> function) {
    Model model = () -> (x, noise, responses) -> function.applyAsDouble(x);
    return Problem.minimize(Space.cube(dimension, min, max), model);
  }

  /** The settings are further keys of the search table and their values, in turn. */
  public static Tally run(
      Problem problem, String algorithm, long seed, long evaluations, Object... settings) {
    Plan plan = plan(algorithm, seed, evaluations, settings);
    SearchRun run = new SearchRun(problem, plan, 0, Observer.SILENT);
    Worker worker = new Worker(problem);
    while (run.hasBudget()
        && !plan.limits()
            .met(problem, run.tally().best().value(), run.tally().best().violation())) {
      run.step(worker);
    }
    return run.tally();
  }

  public static Plan plan(String algorithm, long seed, long evaluations, Object... settings) {
    Map<String, Object> search =
        new HashMap<>(Map.of("algorithm", algorithm, "seed", seed, "evaluations", evaluations));
    for (int i = 0; i < settings.length; i += 2) {
      search.put((String) settings[i], settings[i + 1]);
    }
    return Plan.of(search);
  }
}
