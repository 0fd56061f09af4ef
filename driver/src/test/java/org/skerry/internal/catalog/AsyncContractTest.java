package org.skerry.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skerry.internal.model.Problem;
import org.skerry.internal.random.Draws;
import org.skerry.internal.search.AsyncSearch;
import org.skerry.internal.search.ByHand;
import org.skerry.internal.search.GivenPoints;
import org.skerry.problem.Variable;

/** What async mode relies on in every algorithm that offers it. */
class AsyncContractTest {
  private static final int MOST_OPEN = 24;

  static Stream<Contender> contenders() {
    return Contender.all()
        .filter(contender -> contender.start(Problems.rough(), 1000) instanceof AsyncSearch);
  }

  @Test
  void thePromisedAlgorithmsOfferIt() {
    assertThat(contenders().map(Contender::name))
        .contains("de", "jade", "l-shade", "es/plus", "es/1+1");
  }

  @ParameterizedTest
  @MethodSource("contenders")
  void theSameCallsGiveTheSamePointsThroughAnyRestores(Contender contender) {
    List<double[]> steady = proposals(contender, Problems.rough(), false);
    assertThat(steady).allMatch(point -> Problems.isWithin(Problems.rough().space().box(), point));
    assertThat(proposals(contender, Problems.rough(), true).toArray(double[][]::new))
        .isDeepEqualTo(steady.toArray(double[][]::new));
  }

  @ParameterizedTest
  @MethodSource("contenders")
  void theStartComesFirstAndTheSearchConverges(Contender contender) {
    List<double[]> points =
        proposals(
            contender,
            Problems.of(Problems::sphere, Variable.real("x", -5, 5).size(2).start(-4, 0.2)),
            false);
    assertThat(points.get(0)).containsExactly(-4, 0.2);
    assertThat(points.stream().mapToDouble(Problems::sphere).min().orElseThrow()).isLessThan(1e-3);
  }

  /** Keeps a changing number of tickets open, and returns them in random order. */
  private static List<double[]> proposals(Contender contender, Problem problem, boolean restoring) {
    long budget = contender.budget(4000);
    AsyncSearch search = (AsyncSearch) contender.start(problem, budget);
    assertThat(search.generationSize()).isPositive();
    Draws draws = new Draws(3);
    List<double[]> points = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (int call = 0; points.size() < budget; call++) {
      if (draws.below(MOST_OPEN) >= open.size()) {
        open.add(points.size());
        points.add(search.propose(points.size()));
      } else {
        int ticket = open.remove(draws.below(open.size()));
        search.accept(ticket, ByHand.score(problem, new GivenPoints(List.of(points.get(ticket)))));
      }
      if (restoring && call % 37 == 0) {
        byte[] saved = search.save();
        search = (AsyncSearch) contender.start(problem, budget);
        search.restore(saved);
      }
    }
    return points;
  }
}
