package org.skerry.internal.algorithm.auto;

import java.util.Arrays;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/** A search's current generation, which is handed out in ranges and scored in any order. */
final class PendingGeneration implements Persistent {
  private final Search search;
  private final SearchContext context;
  private final Scratch scratch = new Scratch();

  /** The candidates that were evaluated at another point than they proposed, by index. */
  private final SortedMap<Integer, double[]> moved = new TreeMap<>();

  private @Nullable Generation generation;
  private @Nullable EvaluatedGeneration complete;
  private Scores scores = new Scores(0, 0);
  private int issued;
  private int scored;

  PendingGeneration(Search search, SearchContext context) {
    this.search = search;
    this.context = context;
  }

  Generation generation() {
    if (generation == null) {
      generation = search.ask();
    }
    return generation;
  }

  /** Returns whether the search is between generations, and so may be changed. */
  boolean isUnasked() {
    return generation == null && issued == 0;
  }

  int unissued() {
    return generation().size() - issued;
  }

  /** Hands out the next candidates, and returns the index of the first. */
  int issue(int count) {
    issued += count;
    return issued - count;
  }

  /** Takes the scores of the candidates from {@code index}, which stand from {@code offset}. */
  void store(int index, EvaluatedGeneration round, int offset, int count) {
    int size = generation().size();
    if (count == size && count == round.size()) {
      complete = round;
      return;
    }
    if (scored == 0) {
      scores = new Scores(size, round.scores().width());
    }
    scores.copy(round.scores(), offset, index, count);
    // Only an expensive problem's points are moved into its constraints, or come from a journal.
    for (int i = 0; context.traits().expensive() && i < count; i++) {
      double[] proposed = new double[context.dimension()];
      generation().build(index + i, proposed, scratch);
      double[] point = round.individual(offset + i).point();
      if (!Arrays.equals(point, proposed)) {
        moved.put(index + i, point);
      }
    }
    scored += count;
    if (scored == size) {
      Generation points =
          moved.isEmpty() ? generation() : new MovedGeneration(generation(), new TreeMap<>(moved));
      complete =
          new EvaluatedGeneration(points, context.dimension(), scores, round.ranking(), scratch);
      complete = moved.isEmpty() ? complete : complete.repairedFrom(generation(), context.box());
    }
  }

  boolean isComplete() {
    return complete != null;
  }

  /** Returns the complete generation, which the caller must tell to the search. */
  EvaluatedGeneration take() {
    EvaluatedGeneration evaluated = Objects.requireNonNull(complete);
    complete = null;
    generation = null;
    moved.clear();
    issued = 0;
    scored = 0;
    return evaluated;
  }

  @Override
  public void persist(State state) {
    issued = state.of("issued", issued);
    scored = state.of("scored", scored);
    if (scored == 0) {
      return;
    }
    int width = state.of("width", scores.width());
    double[] values = state.of("values", scores.values());
    double[] violations = state.of("violations", scores.violations());
    double[] responses = state.of("responses", scores.responses());
    int[] indexes = state.of("moved", moved.keySet().stream().mapToInt(i -> i).toArray());
    double[][] points = state.of("points", moved.values().toArray(double[][]::new));
    if (state.restoring()) {
      scores = new Scores(values.length, width);
      for (int i = 0; i < values.length; i++) {
        double[] row = Arrays.copyOfRange(responses, i * width, (i + 1) * width);
        scores.set(i, values[i], violations[i], row);
      }
      for (int k = 0; k < indexes.length; k++) {
        moved.put(indexes[k], points[k]);
      }
    }
  }

  private record MovedGeneration(Generation proposed, SortedMap<Integer, double[]> moved)
      implements Generation {
    @Override
    public int size() {
      return proposed.size();
    }

    @Override
    public void build(int index, double[] out, Scratch scratch) {
      double[] point = moved.get(index);
      if (point == null) {
        proposed.build(index, out, scratch);
      } else {
        System.arraycopy(point, 0, out, 0, out.length);
      }
    }
  }
}
