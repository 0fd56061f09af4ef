package org.skerry.internal.algorithm.de;

import java.util.List;
import java.util.OptionalInt;
import org.skerry.internal.search.Algorithm;
import org.skerry.internal.search.FullRounds;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.settings.Settings;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * The setting {@code population}, with its default.
 *
 * @param given the user's choice
 * @param needed the fewest individuals that the algorithm can work with
 * @param shrinks whether the size falls to {@code needed} over the budget
 */
public record PopulationSize(OptionalInt given, int needed, Rule rule, boolean shrinks) {
  /** A default is no smaller than this, whatever the budget and the dimension. */
  private static final int MIN_DEFAULT = 10;

  /** A default population holds at most this many coordinates: 80 MB. */
  private static final int MAX_COORDINATES = 10_000_000;

  /**
   * A default: {@code perVariable} individuals for each variable, from {@code min} to {@code max},
   * and few enough that the budget lasts for {@code generations}.
   */
  public record Rule(int perVariable, int min, int max, int generations) {
    private int sizeFor(SearchContext context) {
      long size = Math.max(min, Math.min(max, (long) perVariable * context.dimension()));
      long affordable =
          Math.min(context.budget() / generations, MAX_COORDINATES / context.dimension());
      return (int) Math.min(size, Math.max(MIN_DEFAULT, affordable));
    }
  }

  static PopulationSize constant(Settings settings, String name, int needed) {
    return read(settings, name, needed, new Rule(10, 30, 100, 10), false);
  }

  /** The default stops growing at 100 variables, as the papers on shrinking populations do. */
  static PopulationSize shrinking(Settings settings, String name, int needed, int perVariable) {
    return read(settings, name, needed, new Rule(perVariable, 30, 100 * perVariable, 30), true);
  }

  public static PopulationSize read(
      Settings settings, String name, int needed, Rule rule, boolean shrinks) {
    String byDefault =
        "%s for each variable, from %s to %s; fewer on a small budget"
                .formatted(rule.perVariable, rule.min, rule.max)
            + FullRounds.RAISED;
    String meaning = shrinks ? "the number of members at the start" : "the number of members";
    OptionalInt given =
        settings.optionalCount("population", byDefault, 1, Algorithm.MAX_POPULATION, meaning);
    if (given.orElse(needed) < needed) {
      throw settings.invalid(
          "population",
          name + " needs a population of at least " + needed + ", but it is " + given.getAsInt());
    }
    return new PopulationSize(given, needed, rule, shrinks);
  }

  public int sizeFor(SearchContext context) {
    return given.orElseGet(
        () -> Math.max(needed, FullRounds.size(context, Math.max(needed, rule.sizeFor(context)))));
  }

  /**
   * Returns the number of which sizes and batches are multiples. A given size ignores the slots.
   */
  int unit(SearchContext context) {
    return given.isPresent() ? 1 : FullRounds.unit(context);
  }

  /**
   * One search's population size over its evaluations: constant, or falling linearly as in {@link
   * LShade}. If a falling schedule ends before the run does, another follows.
   */
  static final class PopulationSchedule implements Persistent {
    private final PopulationSize populationSize;
    private final SearchContext context;
    private int initialSize;
    private long spent;
    private long begin;
    private long end;

    PopulationSchedule(PopulationSize populationSize, SearchContext context) {
      this.populationSize = populationSize;
      this.context = context;
      this.initialSize = populationSize.sizeFor(context);
      this.end = context.budget();
    }

    void addEvaluations(int evaluations) {
      spent += evaluations;
    }

    double progress() {
      return Math.min(1, (double) (spent - begin) / (double) (end - begin));
    }

    int initialSize() {
      return initialSize;
    }

    int size() {
      if (!populationSize.shrinks()) {
        return initialSize;
      }
      // It falls a round at a time, and the last size still fills one.
      int unit = populationSize.unit(context);
      int last = FullRounds.roundUp(populationSize.needed(), unit);
      long rounds = Math.round((initialSize + (last - initialSize) * progress()) / unit);
      return (int) Math.min(initialSize, Math.max(last, rounds * unit));
    }

    boolean isOver() {
      return populationSize.shrinks() && spent >= end;
    }

    /** Starts a schedule for the rest of a raised budget, or else for as much as is spent. */
    void restart() {
      begin = spent;
      end = context.budget() > spent ? context.budget() : 2 * spent;
      initialSize = populationSize.sizeFor(context());
    }

    /** Returns the context from which the current schedule's initial sample is drawn. */
    SearchContext context() {
      return begin == 0 ? context : context.inner(begin, context.box(), end - begin, List.of());
    }

    @Override
    public void persist(State state) {
      initialSize = state.of("firstSize", initialSize);
      spent = state.of("spent", spent);
      begin = state.of("begin", begin);
      end = state.of("end", end);
    }
  }
}
