package org.skerry.internal.algorithm.largescale;

import java.util.List;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.random.CounterRng;
import org.skerry.internal.random.RandomArrays;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Incumbent;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * Samples until it has a point with a finite value: the start points, then random points from ever
 * larger boxes about the centre. In many dimensions a point near the centre is nearer to almost any
 * optimum than a uniform one is.
 */
public final class CentredSample implements Search {
  private static final int RANDOM_POINTS = 8;

  private final SearchContext context;
  private final Incumbent best = new Incumbent();
  private long generation;

  public CentredSample(SearchContext context) {
    this.context = context;
  }

  Individual best() {
    return best.individual();
  }

  @Override
  public Generation ask() {
    List<double[]> starts = generation == 0 ? context.starts() : List.of();
    int size = context.wholeRounds(starts.size() + RANDOM_POINTS);
    return new CentredPoints(context.box(), CounterRng.at(context.key(), generation), starts, size);
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    best.offer(evaluated);
    generation++;
  }

  @Override
  public boolean converged() {
    return Double.isFinite(best().value());
  }

  @Override
  public List<Individual> emigrants(int count) {
    return best.leading(List.of(), count);
  }

  @Override
  public void immigrate(List<Individual> migrants) {
    migrants.forEach(best::offer);
  }

  @Override
  public void persist(State state) {
    state.requireVersion(1);
    best.persist(state.child("best"));
    generation = state.of("generation", generation);
  }

  private record CentredPoints(Box box, long key, List<double[]> starts, int size)
      implements Generation {
    @Override
    public void build(int index, double[] out, Scratch scratch) {
      if (index < starts.size()) {
        System.arraycopy(starts.get(index), 0, out, 0, out.length);
        return;
      }
      double boxFraction = (index - starts.size() + 1.0) / (size - starts.size());
      RandomArrays.uniform(CounterRng.at(key, index), out, out.length);
      for (int j = 0; j < out.length; j++) {
        out[j] = box.at(j, 0.5 + boxFraction * (out[j] - 0.5));
      }
    }
  }
}
