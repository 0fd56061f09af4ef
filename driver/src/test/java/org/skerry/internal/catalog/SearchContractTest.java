package org.skerry.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skerry.internal.evaluation.JavaForm;
import org.skerry.internal.evaluation.Worker;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.model.Space;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.random.Draws;
import org.skerry.internal.run.Engine;
import org.skerry.internal.run.Observer;
import org.skerry.internal.run.Resources;
import org.skerry.internal.run.SearchRun;
import org.skerry.internal.run.Tally;
import org.skerry.internal.search.ByHand;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.GivenPoints;
import org.skerry.internal.search.Member;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.Trial;
import org.skerry.problem.Variable;

/** What the loop relies on in every algorithm of the catalog. */
class SearchContractTest {
  private static final Problem ROUGH = Problems.rough();
  private static final Box BOX = ROUGH.space().box();

  @ParameterizedTest
  @MethodSource(Contender.ALL)
  void aCandidateDependsOnlyOnTheSnapshotAndItsIndex(Contender contender) throws IOException {
    long budget = contender.budget(1000);
    Search search = contender.start(ROUGH, budget);
    for (int spent = 0, round = 0; spent < budget; round++) {
      Generation generation = search.ask();
      double[][] points = Problems.points(generation, BOX);
      assertThat(Arrays.asList(points))
          .isNotEmpty()
          .allMatch(point -> Problems.isWithin(BOX, point));
      if (round < 4 || round % 16 == 0) {
        assertThat(backwardsFromACopy(search.ask())).isDeepEqualTo(points);
      }
      search.tell(ByHand.score(ROUGH, search.ask()));
      spent += points.length;
    }
  }

  private static double[][] backwardsFromACopy(Generation generation) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    JavaForm.write(generation, bytes);
    Generation copy = (Generation) JavaForm.read(new ByteArrayInputStream(bytes.toByteArray()));
    double[][] points = new double[copy.size()][BOX.dimension()];
    for (int i = points.length - 1; i >= 0; i--) {
      Arrays.fill(points[i], Double.NaN);
      copy.build(i, points[i], new Scratch());
    }
    return points;
  }

  @ParameterizedTest
  @MethodSource(Contender.ALL)
  void aRestoredSearchGoesOnWithTheSameBits(Contender contender) {
    // Long enough for restarts on a problem this small.
    long budget = contender.budget(5000);
    Search steady = contender.start(ROUGH, budget);
    Search restored = contender.start(ROUGH, budget);
    Draws draws = new Draws(1);
    for (int spent = 0; spent < budget; ) {
      int size = steady.ask().size();
      if (draws.below(40) < size) {
        restored = copyOf(restored, contender, budget);
      }
      restored.ask();
      if (draws.below(40) < size) {
        restored = copyOf(restored, contender, budget);
      }
      assertThat(Problems.points(restored.ask(), BOX))
          .as("after %d", spent)
          .isDeepEqualTo(Problems.points(steady.ask(), BOX));
      List<Member> migrants = draws.below(400) < size ? List.of(randomMember(draws)) : List.of();
      for (Search search : List.of(steady, restored)) {
        search.tell(ByHand.score(ROUGH, search.ask()));
        if (!migrants.isEmpty() && !migrants.get(0).failed()) {
          search.immigrate(migrants);
        }
      }
      spent += size;
    }
    assertThat(restored.save()).isEqualTo(steady.save());
  }

  private static Search copyOf(Search search, Contender contender, long budget) {
    Search copy = contender.start(ROUGH, budget);
    copy.restore(search.save());
    return copy;
  }

  private static Member randomMember(Draws draws) {
    double[] point = new double[BOX.dimension()];
    Arrays.setAll(point, j -> BOX.at(j, draws.uniform(0.3, 0.6)));
    return ByHand.score(ROUGH, new GivenPoints(List.of(point))).member(0);
  }

  @ParameterizedTest
  @MethodSource(Contender.ALL)
  void aRunThatIsSavedAtEveryStepEqualsOneThatNeverIs(Contender contender) {
    Plan plan = contender.plan(contender.budget(777), "constraint_handling", "epsilon");
    SearchRun run = new SearchRun(ROUGH, plan, 0, Observer.SILENT);
    while (run.hasBudget()) {
      run.step(new Worker(ROUGH));
      run = resumed(run, plan);
    }
    assertThat(Problems.bits(run.tally()))
        .isEqualTo(Problems.bits(finished(new SearchRun(ROUGH, plan, 0, Observer.SILENT)).tally()));
  }

  @ParameterizedTest
  @MethodSource(Contender.ALL)
  void aBudgetThatEndsWithinAGenerationCanBeRaised(Contender contender) {
    long first = contender.budget(1200) - 37;
    Plan raised = contender.plan(first + 90);
    SearchRun cut = finished(new SearchRun(ROUGH, contender.plan(first), 0, Observer.SILENT));
    assertThat(cut.tally().evaluations()).isEqualTo(first);
    Tally resumed = finished(resumed(cut, raised)).tally();
    assertThat(resumed.evaluations()).isEqualTo(first + 90);
    assertThat(cut.tally().best().betterThan(resumed.best(), Ranking.STRICT)).isFalse();
    if (!contender.plansByBudget()) {
      SearchRun whole = finished(new SearchRun(ROUGH, raised, 0, Observer.SILENT));
      assertThat(Problems.bits(resumed)).isEqualTo(Problems.bits(whole.tally()));
    }
  }

  private static SearchRun resumed(SearchRun run, Plan plan) {
    SearchRun resumed = new SearchRun(ROUGH, plan, 0, Observer.SILENT);
    resumed.restore(run.save());
    return resumed;
  }

  private static SearchRun finished(SearchRun run) {
    Worker worker = new Worker(ROUGH);
    while (run.hasBudget()) {
      run.step(worker);
    }
    return run;
  }

  @ParameterizedTest
  @MethodSource(Contender.ALL)
  void startPointsLeadTheFirstGenerationHoweverManyThereAre(Contender contender) {
    for (int count : new int[] {1, 3, 130}) {
      List<double[]> starts =
          IntStream.range(0, count).mapToObj(i -> new double[] {0.2 + i / 200.0, 0.9}).toList();
      Space space = new Space(List.of(Variable.real("x", 0.2, 0.9).size(2)), starts);
      Problem problem = Problem.minimize(space, () -> (x, noise, responses) -> Problems.sphere(x));
      Search search = contender.start(problem, 1000);
      double[][] first = Problems.points(search.ask(), space.box());
      assertThat(Arrays.copyOf(first, count)).isDeepEqualTo(starts.toArray(double[][]::new));
      search.tell(ByHand.score(problem, search.ask()));
      assertThat(Problems.points(search.ask(), space.box())).isNotEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource(Contender.ALL)
  void aBetterMigrantIsTakenInAndNeverWritten(Contender contender) {
    Problem problem = Trial.problem(4, -5, 5, Problems::sphere);
    Search search = contender.start(problem, contender.budget(2000));
    advance(search, problem, 3);
    double[] optimum = {1, 1, 1, 1};
    search.immigrate(List.of(new Member(optimum, 0, 0)));
    assertThat(search.emigrants(1))
        .singleElement()
        .satisfies(best -> assertThat(best.point()).containsExactly(1, 1, 1, 1));
    Arrays.fill(search.emigrants(1).get(0).point(), Double.NaN);
    advance(search, problem, 5);
    assertThat(optimum).containsOnly(1);
    List<Member> emigrants = search.emigrants(3);
    assertThat(emigrants)
        .hasSizeBetween(1, 3)
        .isSortedAccordingTo(Comparator.comparingDouble(Member::value));
    assertThat(emigrants).allMatch(member -> member.value() == Problems.sphere(member.point()));
  }

  private static void advance(Search search, Problem problem, int generations) {
    for (int i = 0; i < generations; i++) {
      search.tell(ByHand.score(problem, search.ask()));
    }
  }

  @ParameterizedTest
  @MethodSource(Contender.ALL)
  void islandsGiveTheSameBitsOnOneThreadAndOnFour(Contender contender) {
    long budget = contender.budget(3001);
    assertSameOnAnyThreads(contender.plan(Map.of("count", 3, "interval", 2), budget), budget);
  }

  @Test
  void everyAlgorithmCanShareAnArchipelagoWithEveryOther() {
    List<String> names = Catalog.names();
    Map<String, ?> islands =
        Map.of("count", names.size(), "interval", 1, "topology", "random", "algorithms", names);
    long budget = 320L * names.size();
    assertSameOnAnyThreads(new Contender("de", Map.of()).plan(islands, budget), budget);
  }

  private static void assertSameOnAnyThreads(Plan plan, long budget) {
    Tally alone = Engine.runHere(ROUGH, plan, Observer.SILENT).tally();
    Tally shared = Engine.run(ROUGH, plan, new Resources(null, 4, null), Observer.SILENT).tally();
    assertThat(alone.evaluations()).isEqualTo(budget);
    assertThat(alone.best().violation()).isZero();
    assertThat(Problems.bits(shared)).isEqualTo(Problems.bits(alone));
  }
}
