package org.skerry.internal.algorithm.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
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

  @Test
  void tooManyVariablesAreRefused() {
    assertThatThrownBy(() -> surrogate(x -> 0, 10).bounds(201, 0, 1).run())
        .hasMessageContaining("at most 200");
  }

  private static Optimizer surrogate(Objective objective, int evaluations) {
    return Optimizer.minimize(objective).algorithm("surrogate").seed(1).evaluations(evaluations);
  }
}
