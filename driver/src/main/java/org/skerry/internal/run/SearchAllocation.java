package org.skerry.internal.run;

import java.util.List;
import java.util.stream.IntStream;
import org.skerry.internal.model.Problem;
import org.skerry.internal.random.CounterRng;
import org.skerry.internal.search.SearchContext;

/**
 * One search's share of a run: its random keys, its part of the budget and of the slots, and its
 * start points.
 */
record SearchAllocation(Problem problem, RunConfig config, int island) {
  private static final int SEARCH_KEYS = 0;
  private static final int NOISE_KEYS = 1;
  private static final int MIGRATION_KEYS = 2;
  private static final int RESTART_KEYS = 3;

  static long migrationKey(RunConfig config) {
    return CounterRng.at(CounterRng.ofSeed(config.seed()), MIGRATION_KEYS);
  }

  /** Returns the most evaluations that this search may make. */
  long budget() {
    if (problem.space().box().dimension() == 0) {
      return island == 0 ? 1 : 0;
    }
    return share(config.stopRules().budget(problem));
  }

  long restartKey(int restart) {
    return CounterRng.at(key(RESTART_KEYS), restart);
  }

  long noiseRoot() {
    return key(NOISE_KEYS);
  }

  SearchContext context() {
    List<double[]> starts = problem.space().starts();
    List<double[]> dealt =
        IntStream.range(0, starts.size())
            .filter(i -> i % config.searches() == island)
            .mapToObj(starts::get)
            .toList();
    int slots = config.slots().count(problem);
    long planned = config.stopRules().plannedEvaluations(problem, slots);
    return SearchContext.of(problem, key(SEARCH_KEYS), Math.max(1, share(planned)), dealt)
        .withSlots((int) Math.max(1, share(slots)));
  }

  private long key(int purpose) {
    return CounterRng.at(CounterRng.at(CounterRng.ofSeed(config.seed()), purpose), island);
  }

  private long share(long total) {
    return total / config.searches() + (island < total % config.searches() ? 1 : 0);
  }
}
