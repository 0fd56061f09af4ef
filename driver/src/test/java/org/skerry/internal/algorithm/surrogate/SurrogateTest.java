package org.skerry.internal.algorithm.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.Optimizer;
import org.skerry.Result;
import org.skerry.problem.Objective;
import org.skerry.problem.Variable;

class SurrogateTest {
  @Test
  void aRotatedValleyIsSolvedInAHundredEvaluations() {
    Objective valley =
        x ->
            1e4 * Math.pow(x[0] + x[1] - 1, 2)
                + Math.pow(x[0] - x[1], 2)
                + 30 * Math.pow(x[2] - x[0], 2);
    assertThat(surrogate(valley, 100).bounds(3, -5, 5).run().value()).isLessThan(1e-8);
  }

  @Test
  void valuesOverManyOrdersOfMagnitudeDoNotDrownTheModel() {
    Objective steep = x -> Math.exp(Math.pow(x[0] - 1, 2) + Math.pow(x[1] + 2, 2));
    assertThat(surrogate(steep, 80).bounds(2, -10, 10).run().value()).isCloseTo(1, within(1e-3));
  }

  @Test
  void activeConstraintsAndMixedVariablesAreMet() {
    Objective cost = x -> x[0] + x[1] + Math.pow(x[2] - 3.2, 2) + (x[3] == 1 ? 0 : 1);
    Result result =
        surrogate(cost, 150)
            .variables(
                Variable.real("x", -2, 2).size(2),
                Variable.integer("n", 0, 9),
                Variable.choice("kind", "a", "b", "c"))
            .inequality(x -> x[0] * x[0] + x[1] * x[1] - 2)
            .run();
    assertThat(result.feasible()).isTrue();
    assertThat(result.variables()).containsAllEntriesOf(Map.of("n", 3L, "kind", "b"));
    assertThat(result.value()).isCloseTo(-2 + 0.04, within(1e-2));
  }

  @Test
  void noPointOfADiscreteSpaceComesTwiceWhileOthersAreLeft() {
    Set<List<Double>> seen = new HashSet<>();
    surrogate(x -> seen.add(List.of(x[0], x[1])) ? x[0] * x[1] : 0, 40)
        .variables(Variable.integer("n", 1, 7).size(2))
        .set("population", 16)
        .run();
    assertThat(seen).hasSize(40);
  }

  @Test
  void itSteersAwayFromFailures() {
    Result result =
        surrogate(x -> x[0] + x[1] < 0 ? Double.NaN : Math.hypot(x[0] - 1, x[1] - 1), 100)
            .bounds(2, -5, 5)
            .run();
    assertThat(result.value()).isLessThan(1e-2);
    assertThat(result.failedEvaluations()).isLessThan(20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e7})
  void hugePenaltiesAreAvoidedAndNotFitted(double slope) {
    Objective penalized =
        x -> {
          double excess = Math.max(x[0] - x[1] - 3.3, 0.5 - x[2]);
          return excess > 0
              ? 1e8 + slope * excess
              : square(x[0] - 2) + 5 * square(x[1] + 1) + square(x[2] + x[1] - 0.5) + square(x[3]);
        };
    assertThat(solved(surrogate(penalized, 100).bounds(4, -4, 4), 1e-6)).isGreaterThanOrEqualTo(9);
  }

  @Test
  void theBestChoiceIsFoundThoughItIsTheWorstAtMostPoints() {
    Objective conditional =
        x ->
            switch ((int) x[0]) {
              case 0 -> 1 + 0.1 * square(x[1] - 1);
              case 1 -> 2 + 0.1 * square(x[2]);
              case 2 -> square(x[1] + 2) + 2 * square(x[2] - 1.5);
              default -> 1.5 + 0.05 * square(x[3] - 4);
            };
    Optimizer optimizer =
        surrogate(conditional, 100)
            .variables(
                Variable.choice("kind", "a", "b", "c", "d"),
                Variable.real("x", -3, 3).size(2),
                Variable.integer("n", 1, 8));
    assertThat(solved(optimizer, 0.01)).isGreaterThanOrEqualTo(9);
  }

  @Test
  void aSpaceOfChoicesAloneIsSearched() {
    Objective wrong = x -> IntStream.range(0, 6).filter(j -> x[j] != j % 4).count();
    Result result =
        surrogate(wrong, 120).variables(Variable.choice("kind", "a", "b", "c", "d").size(6)).run();
    assertThat(result.value()).isZero();
  }

  @Test
  void aConeIsSolvedAsAQuadraticIs() {
    Objective cone =
        x ->
            Math.sqrt(
                square(x[0] - 1)
                    + 100 * square(x[1] + x[2])
                    + 10 * square(x[2] - x[3])
                    + square(x[3] + 2));
    assertThat(surrogate(cone, 150).bounds(4, -5, 5).run().value()).isLessThan(1e-5);
  }

  @Test
  void widerBatchesGainMoreInTheSameRounds() {
    Objective rastrigin =
        x -> Arrays.stream(x).map(v -> square(v - 1) + 10 - 10 * Math.cos(2 * Math.PI * v)).sum();
    Result narrow = surrogate(rastrigin, 30 * 4).bounds(6, -5, 5).set("population", 4).run();
    Result wide = surrogate(rastrigin, 30 * 256).bounds(6, -5, 5).set("population", 256).run();
    assertThat(narrow.value()).isGreaterThan(3);
    assertThat(wide.value()).isLessThan(1);
  }

  @Test
  void tooManyVariablesAreRefused() {
    assertThatThrownBy(() -> surrogate(x -> 0, 10).bounds(201, 0, 1).run())
        .hasMessageContaining("at most 200");
  }

  /** Returns on how many of ten seeds the value ends below a target. */
  private static long solved(Optimizer optimizer, double target) {
    return IntStream.rangeClosed(1, 10)
        .filter(seed -> optimizer.seed(seed).run().value() < target)
        .count();
  }

  private static double square(double x) {
    return x * x;
  }

  private static Optimizer surrogate(Objective objective, int evaluations) {
    return Optimizer.minimize(objective).algorithm("surrogate").seed(1).evaluations(evaluations);
  }
}
