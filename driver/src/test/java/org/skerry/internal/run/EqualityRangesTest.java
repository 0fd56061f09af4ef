package org.skerry.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.model.JavaObjective;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.SearchSpace;
import org.skerry.problem.Objective;

class EqualityRangesTest {
  private static List<String> warnings(Objective equality, String mode) {
    Problem problem =
        Problem.minimize(
            SearchSpace.cube(2, 0, 5),
            new JavaObjective(
                x -> (x[0] - 2) * (x[0] - 2) + (x[1] - 2) * (x[1] - 2),
                List.of(x -> x[0] - 4),
                List.of(x -> 0, equality),
                false,
                false));
    List<String> warnings = new ArrayList<>();
    Runner.runHere(
        problem,
        RunConfig.of(Map.of("seed", 7, "evaluations", 5000, "mode", mode)),
        new RunListener() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        });
    return warnings;
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands"})
  void aJavaEqualityWithSmallSidesIsReported(String mode) {
    assertThat(warnings(x -> 1e-5 * x[0] * x[1] - 1e-5, mode))
        .singleElement()
        .asString()
        .startsWith("equality 2 never went below");
    assertThat(warnings(x -> 1e-5 - 1e-5 * x[0] * x[1], mode))
        .singleElement()
        .asString()
        .startsWith("equality 2 never went above");
  }

  @Test
  void anOrdinaryJavaEqualityIsNot() {
    assertThat(warnings(x -> x[0] * x[1] - 1, "master-worker")).isEmpty();
    assertThat(warnings(x -> x[0] - x[1], "master-worker")).isEmpty();
    assertThat(warnings(x -> x[0], "master-worker")).isEmpty();
  }
}
