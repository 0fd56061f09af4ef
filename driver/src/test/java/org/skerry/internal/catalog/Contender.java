package org.skerry.internal.catalog;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.run.Engine;
import org.skerry.internal.run.Observer;
import org.skerry.internal.run.Outcome;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.search.Trial;
import org.skerry.internal.settings.Settings;

/** An algorithm of the catalog with some settings, as the contract tests run it. */
record Contender(String name, Map<String, Object> settings) {
  /** The source of the parameterized tests. */
  static final String ALL = "org.skerry.internal.catalog.Contender#all";

  private static final long SEED = 7;

  /** Every name as it stands, and a few with a local search or another kind of mutation. */
  static Stream<Contender> all() {
    return Stream.concat(
        Catalog.names().stream().map(name -> new Contender(name, Map.of())),
        Stream.of(
            new Contender("de", Map.of("polish", true)),
            new Contender("cma-es", Map.of("polish", true)),
            new Contender("jade", Map.of("local_interval", 5)),
            new Contender(
                "es/comma", Map.of("mutation", "correlated", "recombination", "discrete"))));
  }

  /** Returns a budget that suits this algorithm, where an ordinary one gets {@code usual}. */
  long budget(long usual) {
    // A surrogate fits a model for every few points, and is meant for a few hundred of them.
    return name.equals("surrogate") ? Math.min(usual, 150) : usual;
  }

  /** Returns whether the method has a schedule over its budget, so that a larger one changes it. */
  boolean plansByBudget() {
    return settings.containsKey("polish")
        || Set.of("auto", "l-shade", "l-srtde", "shade-ils", "cc", "surrogate").contains(name);
  }

  /** Further keys of the search table and their values follow in turn. */
  Plan plan(long evaluations, Object... more) {
    return plan(Map.of(), evaluations, more);
  }

  Plan plan(Map<String, ?> islands, long evaluations, Object... more) {
    Map<String, Object> search =
        new HashMap<>(Trial.plan(name, SEED, evaluations, more).settings());
    search.putAll(settings);
    return Plan.read(Settings.search(search), new Settings("islands", islands));
  }

  Outcome run(Problem problem, long usualBudget, Object... more) {
    return Engine.runHere(problem, plan(budget(usualBudget), more), Observer.SILENT);
  }

  Search start(Problem problem, long budget) {
    return plan(budget)
        .algorithm(0)
        .start(SearchContext.of(problem, SEED, budget, problem.space().starts()));
  }

  @Override
  public String toString() {
    return settings.isEmpty() ? name : name + " " + new TreeMap<>(settings);
  }
}
