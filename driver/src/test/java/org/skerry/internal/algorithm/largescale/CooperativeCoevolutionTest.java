package org.skerry.internal.algorithm.largescale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skerry.internal.algorithm.largescale.ObjectiveTerms.offset;
import static org.skerry.internal.algorithm.largescale.ObjectiveTerms.rastrigin;
import static org.skerry.internal.algorithm.largescale.ObjectiveTerms.sphere;
import static org.skerry.internal.algorithm.largescale.ObjectiveTerms.valley;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.model.Problem;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.ByHand;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.search.TestRuns;

class CooperativeCoevolutionTest {
  private static final int DIMENSION = 300;
  private static final int[] SHUFFLED = new RandomStream(9).permutation(DIMENSION);

  private static ToDoubleFunction<double[]> function(String name) {
    int[] first = Arrays.copyOf(SHUFFLED, 20);
    int[] large = Arrays.copyOfRange(SHUFFLED, 20, 200);
    int[] rest = Arrays.copyOfRange(SHUFFLED, 200, DIMENSION);
    return switch (name) {
      case "valley" -> x -> valley(x, SHUFFLED);
      case "root of valley" -> x -> Math.sqrt(valley(x, SHUFFLED));
      case "huge valley" -> x -> 1e200 * valley(x, SHUFFLED);
      case "chain" ->
          x ->
              IntStream.range(1, DIMENSION)
                  .mapToDouble(k -> valley(x, SHUFFLED[k - 1], SHUFFLED[k]))
                  .sum();
      case "one group" -> x -> 1e3 * valley(x, first) + sphere(x, SHUFFLED);
      case "separable" ->
          x ->
              Arrays.stream(first).mapToDouble(j -> rastrigin(offset(x, j))).sum()
                  + sphere(x, SHUFFLED);
      case "mixed" -> x -> valley(x, first) + valley(x, large) + sphere(x, rest);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Cooperative coevolution from the centre of the box, with its rounds counted. */
  private static final class CountedCoevolution {
    private final Problem problem;
    private final SearchContext context;
    private final Individual start;
    CooperativeCoevolution method;
    double best = Double.POSITIVE_INFINITY;
    long evaluations;
    long rounds;

    CountedCoevolution(ToDoubleFunction<double[]> function, int slots) {
      double[] centre = new double[DIMENSION];
      problem = TestRuns.problem(DIMENSION, -5, 5, function);
      context = SearchContext.of(problem, 1, Long.MAX_VALUE, List.of()).withSlots(slots);
      start = new Individual(centre, function.applyAsDouble(centre), 0);
      method = new CooperativeCoevolution(context, OptionalInt.empty(), start, true);
    }

    void step() {
      EvaluatedGeneration evaluated = ByHand.score(problem, method.ask());
      best = Math.min(best, evaluated.value(evaluated.best()));
      evaluations += evaluated.size();
      rounds += (evaluated.size() + context.slots() - 1) / context.slots();
      method.tell(evaluated);
    }

    void saveAndRestore() {
      byte[] saved = method.save();
      method = new CooperativeCoevolution(context, OptionalInt.empty(), start, true);
      method.restore(saved);
    }
  }

  /** Blocks by index would part five in six of the neighbours, and the best blocks part five. */
  @ParameterizedTest
  @ValueSource(strings = {"valley", "root of valley", "huge valley"})
  void blocksFollowARunningSumWhoseVariablesAreShuffled(String name) {
    Problem problem = TestRuns.problem(DIMENSION, -5, 5, function(name));
    Rdg3 grouping = new Rdg3(problem.space().box(), 1);
    for (grouping.begin(new double[DIMENSION], new RandomStream(1)); !grouping.done(); ) {
      grouping.tell(ByHand.score(problem, grouping.ask()));
    }
    BlockPartition partition = new BlockPartition(grouping.perturbations);
    partition.begin(grouping.groups(), new RandomStream(2));
    assertThat(partition.ask().size()).isLessThan(9 * DIMENSION);
    partition.tell(ByHand.score(problem, partition.ask()), grouping.groups());

    List<int[]> blocks = partition.blocks(grouping.groups());
    assertThat(blocks).hasSize(6).allMatch(block -> block.length == 50);
    int[] blockOf = new int[DIMENSION];
    blocks.forEach(block -> Arrays.stream(block).forEach(j -> blockOf[j] = block[0]));
    assertThat(
            IntStream.range(1, DIMENSION)
                .filter(k -> blockOf[SHUFFLED[k]] != blockOf[SHUFFLED[k - 1]]))
        .hasSizeLessThan(30);

    partition.begin(grouping.groups(), new RandomStream(3));
    assertThat(partition.done()).as("a group that is found again keeps its blocks").isTrue();
  }

  @Test
  void saysThatBlocksFollowTheOrderWhereItCannotProbe() {
    Problem problem = TestRuns.problem(DIMENSION, -5, 5, function("valley"));
    SearchContext context = SearchContext.of(problem, 1, 10 * DIMENSION, List.of());
    assertThat(
            new CooperativeCoevolution.CcConfig(OptionalInt.empty()).explain(context).orElseThrow())
        .contains("in the order of their declaration");
  }

  @ParameterizedTest
  @CsvSource({"chain, 1e-3, 10", "one group, 1e-6, 3", "separable, 1e-6, 20"})
  void moreSlotsAreFilledAndSaveRounds(String name, double target, int speedup) {
    CountedCoevolution narrow = reach(name, target, 16);
    CountedCoevolution wide = reach(name, target, 512);
    assertThat(wide.rounds).isLessThan(narrow.rounds / speedup);
    assertThat((double) wide.evaluations).isGreaterThan(0.8 * 512 * (double) wide.rounds);
  }

  private static CountedCoevolution reach(String name, double target, int slots) {
    CountedCoevolution run = new CountedCoevolution(function(name), slots);
    while (run.best > target && run.evaluations < 300_000) {
      run.step();
    }
    assertThat(run.best).isLessThanOrEqualTo(target);
    return run;
  }

  @ParameterizedTest
  @CsvSource({"mixed, 1", "mixed, 100", "chain, 100", "separable, 700"})
  void restoredAtEveryGenerationItKeepsItsBits(String name, int slots) {
    CountedCoevolution straight = new CountedCoevolution(function(name), slots);
    CountedCoevolution resumed = new CountedCoevolution(function(name), slots);
    while (straight.evaluations < 12_000) {
      straight.step();
      resumed.step();
      resumed.saveAndRestore();
    }
    assertThat(resumed.method.save()).isEqualTo(straight.method.save());
  }
}
