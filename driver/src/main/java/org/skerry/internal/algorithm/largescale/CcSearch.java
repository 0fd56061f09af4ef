package org.skerry.internal.algorithm.largescale;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Incumbent;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/** The algorithm {@code cc}: a first sample, and then cooperative coevolution from its best. */
final class CcSearch implements Search {
  private final CentredSample sample;
  private final Function<Individual, Search> factory;
  private final Incumbent best = new Incumbent();
  private @Nullable Search coevolution;

  CcSearch(SearchContext context, Function<Individual, Search> factory) {
    this.sample = new CentredSample(context);
    this.factory = factory;
  }

  @Override
  public Generation ask() {
    return coevolution == null ? sample.ask() : coevolution.ask();
  }

  @Override
  public void tell(EvaluatedGeneration evaluated) {
    best.offer(evaluated);
    if (coevolution == null) {
      sample.tell(evaluated);
      startIfSampled();
    } else {
      coevolution.tell(evaluated);
    }
  }

  private void startIfSampled() {
    if (coevolution == null && sample.converged()) {
      coevolution = factory.apply(sample.best());
    }
  }

  @Override
  public List<Individual> emigrants(int count) {
    return best.leading(List.of(), count);
  }

  @Override
  public void immigrate(List<Individual> migrants) {
    migrants.forEach(best::offer);
    (coevolution == null ? sample : coevolution).immigrate(migrants);
    startIfSampled();
  }

  @Override
  public void persist(State state) {
    state.requireVersion(2);
    best.persist(state.child("best"));
    sample.persist(state.child("sample"));
    startIfSampled();
    if (coevolution != null) {
      coevolution.persist(state.child("coevolution"));
    }
  }
}
