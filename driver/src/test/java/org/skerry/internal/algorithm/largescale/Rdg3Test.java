package org.skerry.internal.algorithm.largescale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skerry.internal.algorithm.largescale.ObjectiveTerms.offset;
import static org.skerry.internal.algorithm.largescale.ObjectiveTerms.scattered;
import static org.skerry.internal.algorithm.largescale.ObjectiveTerms.sphere;
import static org.skerry.internal.algorithm.largescale.ObjectiveTerms.valley;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Problem;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.ByHand;
import org.skerry.internal.search.TestRuns;

class Rdg3Test {
  private static final int DIMENSION = 200;
  private static final int[] ALL = IntStream.range(0, DIMENSION).toArray();
  private static final int[] FIRST = scattered(DIMENSION, 0, 30);
  private static final int[] SECOND = scattered(DIMENSION, 30, 90);
  private static final int[] THIRD = scattered(DIMENSION, 90, 92);

  private Rdg3 grouping = new Rdg3(Box.cube(DIMENSION, -5, 5), 1);
  private int probes;
  private int generations;

  private List<int[]> group(ToDoubleFunction<double[]> function, double[] origin, long seed) {
    Problem problem = TestRuns.problem(DIMENSION, -5, 5, function);
    for (grouping.begin(origin, new RandomStream(seed)); !grouping.done(); generations++) {
      probes += grouping.ask().size();
      grouping.tell(ByHand.score(problem, grouping.ask()));
    }
    return grouping.groups();
  }

  private List<int[]> group(ToDoubleFunction<double[]> function) {
    return group(function, new double[DIMENSION], 1);
  }

  private static double threeGroups(double[] x) {
    return valley(x, FIRST) + valley(x, SECOND) + valley(x, THIRD) + sphere(x, ALL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void findsScatteredGroupsInFewGenerationsAtAnyScale(double scale) {
    assertThat(group(x -> scale * (1e6 + threeGroups(x))))
        .containsExactlyInAnyOrder(FIRST, SECOND, THIRD);
    assertThat(probes).isLessThan(6 * DIMENSION);
    assertThat(generations).isLessThan(30);
    assertThat(grouping.isUncertain()).isFalse();
  }

  @Test
  void separableVariablesCostTwoProbesEach() {
    assertThat(group(x -> Arrays.stream(ALL).mapToDouble(j -> Math.exp(j * 0.1 + x[j])).sum()))
        .isEmpty();
    assertThat(probes).isEqualTo(2 * DIMENSION + 2);
  }

  @Test
  void findsWhatRoundingHidOnceTheHeavyTermHasFallen() {
    ToDoubleFunction<double[]> function = x -> 1e15 * valley(x, FIRST) + 1e-9 * valley(x, SECOND);
    assertThat(group(function)).containsExactly(FIRST);
    assertThat(grouping.isUncertain()).isTrue();

    double[] solved = new double[DIMENSION];
    Arrays.stream(FIRST).forEach(j -> solved[j] = -offset(solved, j));
    assertThat(group(function, solved, 2)).containsExactlyInAnyOrder(FIRST, SECOND);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void sharedVariablesGoToTheHeavierGroup(long seed) {
    int[] overlapping = scattered(DIMENSION, 25, 90);
    assertThat(
            group(
                x -> 1e5 * valley(x, FIRST) + valley(x, overlapping), new double[DIMENSION], seed))
        .containsExactlyInAnyOrder(FIRST, SECOND);
  }

  @Test
  void aHeavySharedVariableDoesNotFuseItsTwoGroups() {
    int shared = FIRST[0];
    int[] overlapping = IntStream.concat(IntStream.of(shared), Arrays.stream(SECOND)).toArray();
    assertThat(group(x -> 1e4 * valley(x, FIRST) + valley(x, overlapping) + 1e9 * x[shared]))
        .containsExactlyInAnyOrder(FIRST, SECOND);
  }

  @Test
  void cutsAChainIntoRunsOfNeighbours() {
    List<int[]> groups =
        group(x -> IntStream.range(1, DIMENSION).mapToDouble(j -> valley(x, j - 1, j)).sum());
    assertThat(groups.stream().mapToInt(group -> group.length).sum()).isGreaterThan(190);
    assertThat(groups)
        .allMatch(group -> group.length <= 21)
        .allMatch(group -> group[group.length - 1] - group[0] == group.length - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 16, 64, 512})
  void findsTheSameGroupsAtAnyWidth(int slots) {
    grouping = new Rdg3(Box.cube(DIMENSION, -5, 5), slots);
    int[] overlapping = scattered(DIMENSION, 25, 90);
    assertThat(group(x -> 1e5 * valley(x, FIRST) + valley(x, overlapping) + valley(x, THIRD)))
        .containsExactlyInAnyOrder(FIRST, SECOND, THIRD);
  }

  /** One group at a time would take several generations for each. */
  @Test
  void findsManySmallGroupsAtOnce() {
    grouping = new Rdg3(Box.cube(DIMENSION, -5, 5), 256);
    List<int[]> fours =
        IntStream.range(0, 50).mapToObj(g -> scattered(DIMENSION, 4 * g, 4 * g + 4)).toList();
    assertThat(group(x -> fours.stream().mapToDouble(four -> valley(x, four)).sum()))
        .containsExactlyInAnyOrderElementsOf(fours);
    assertThat(generations).isLessThan(25);
    assertThat(probes).isLessThan(25 * 256);
  }

  @Test
  void noiseIsNotTakenForInteraction() {
    RandomStream noise = new RandomStream(5);
    assertThat(group(x -> threeGroups(x) + 1e-4 * noise.normal()))
        .containsExactlyInAnyOrder(FIRST, SECOND, THIRD);
  }

  @Test
  void aVariableWhoseMoveFailsSpoilsNoOtherTest() {
    int failing = scattered(DIMENSION, 150, 151)[0];
    assertThat(group(x -> x[failing] == 0 ? threeGroups(x) : Double.NaN))
        .containsExactlyInAnyOrder(FIRST, SECOND, THIRD);
  }
}
