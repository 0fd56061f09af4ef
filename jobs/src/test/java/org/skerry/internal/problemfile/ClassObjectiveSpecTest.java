package org.skerry.internal.problemfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skerry.internal.problemfile.ProblemFolder.evaluate;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skerry.internal.execution.JavaSerialization;
import org.skerry.internal.model.EvaluationException;
import org.skerry.problem.ConstrainedObjective;
import org.skerry.problem.Objective;
import org.skerry.problem.Variable;

class ClassObjectiveSpecTest {
  private static final String VARIABLES = "[variables]\nq = { min = 0, max = 9 }";

  @TempDir Path path;

  static final class ConstrainedWing implements ConstrainedObjective {
    @Override
    public List<Variable> variables() {
      return List.of(Variable.real("span", 0, 9));
    }

    @Override
    public int inequalities() {
      return 1;
    }

    @Override
    public double value(double[] x, double[] g, double[] h) {
      double span = x[0];
      x[0] = Double.NaN;
      g[0] = span - 1;
      return 2 * span;
    }
  }

  static class UnserializableFunction implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] x) {
      return -x[0];
    }
  }

  static final class SerializableFunction extends UnserializableFunction implements Serializable {}

  static final class StringFunction implements ToDoubleFunction<String>, Serializable {
    @Override
    public double applyAsDouble(String text) {
      return text.length();
    }
  }

  record NeedsSize(int size) implements Objective {
    @Override
    public double value(double[] x) {
      return size;
    }
  }

  record Unlicensed() implements Objective {
    Unlicensed {
      throw new IllegalStateException("no licence");
    }

    @Override
    public double value(double[] x) {
      return 0;
    }
  }

  record HangingObjective() implements Objective {
    @Override
    public double value(double[] x) throws InterruptedException {
      Thread.sleep(Long.MAX_VALUE);
      return 0;
    }
  }

  @Test
  void aTimeoutEndsAnEvaluation() {
    ProblemFile file = read("HangingObjective", "timeout = '10ms'\nretries = 1\n" + VARIABLES);
    assertThatThrownBy(() -> evaluate(file, 1)).isInstanceOf(EvaluationException.class);
  }

  @Test
  void aClassBringsItsVariablesAndTheFileAddsConstraints() throws Exception {
    ProblemFile file =
        read(
            "ConstrainedWing",
            "goal = 'maximize'\nexpensive = true\nconstraints = ['span == 7', 'span >= 8']");
    assertThat(evaluate(file, 3)).containsExactly(6, 2, 5, -4);
    assertThat(file.constraints()).containsExactly("g1 <= 0", "span >= 8", "span == 7");
    assertThat(file.problem().maximize()).isTrue();
    assertThat(file.problem().function().expensive()).isTrue();
    assertThat(
            file.problem().function().knownConstraints().stream()
                .map(known -> known.index() + ": " + known.value(new double[] {3})))
        .containsExactly("1: 5.0", "2: -4.0");
    JavaSerialization.requireSerializable(file.problem().function());
  }

  @Test
  void aPlainFunctionTakesTheFilesVariables() throws Exception {
    ProblemFile file = read("SerializableFunction", VARIABLES);
    assertThat(evaluate(file, 3)).containsExactly(-3);
    JavaSerialization.requireSerializable(file.problem().function());
  }

  @Test
  void anUnusableClassIsRefusedWithAdvice() {
    Map.of(
            "Absent", "--jars",
            "UnserializableFunction", "implement Serializable",
            "StringFunction", "is no objective",
            "NeedsSize", "constructor without parameters",
            "Unlicensed", "no licence",
            "SerializableFunction", "add [variables]")
        .forEach(
            (name, advice) ->
                assertThatThrownBy(() -> read(name, ""))
                    .hasMessageContainingAll("p.toml:1: class: ", advice));
  }

  private ProblemFile read(String nested, String rest) {
    String name = ClassObjectiveSpecTest.class.getName() + "." + nested;
    return new ProblemFolder(path).read("class = '" + name + "'\n" + rest);
  }
}
