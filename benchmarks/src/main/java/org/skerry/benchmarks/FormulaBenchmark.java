package org.skerry.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.skerry.internal.formula.Formula;
import org.skerry.internal.formula.ParsedFormula;
import org.skerry.internal.formula.Scope;
import org.skerry.internal.model.EvaluationException;
import org.skerry.internal.model.Space;

/** Compiled formulas against the same functions as plain Java loops. */
public class FormulaBenchmark extends Measured {
  private static final int LENGTH = 1000;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] t = random.doubles(LENGTH, 0, 5).toArray();
  private final double[] y = random.doubles(LENGTH, 0, 5).toArray();
  private final double[] outputs = {};
  private final Space space = Space.cube(LENGTH, 0, 2);
  private final Points points = new Points(space.box());
  private final Formula sum = compile("sum(i, 1, 999, 100 * (x[i+1] - x[i]^2)^2 + (1 - x[i])^2)");
  private final Formula fit = compile("sum(i, 1, 1000, (y[i] - x[1] * (1 - exp(-x[2] * t[i])))^2)");

  @Benchmark
  public double sumAsFormula() throws EvaluationException {
    return sum.value(points.next(), outputs);
  }

  @Benchmark
  public double sumInJava() {
    double[] x = points.next();
    double total = 0;
    for (int i = 0; i < LENGTH - 1; i++) {
      double valley = x[i + 1] - x[i] * x[i];
      total += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
    }
    return total;
  }

  @Benchmark
  public double fitAsFormula() throws EvaluationException {
    return fit.value(points.next(), outputs);
  }

  @Benchmark
  public double fitInJava() {
    double[] x = points.next();
    double total = 0;
    for (int i = 0; i < LENGTH; i++) {
      double residual = y[i] - x[0] * (1 - Math.exp(-x[1] * t[i]));
      total += residual * residual;
    }
    return total;
  }

  private Formula compile(String text) {
    return ParsedFormula.objective("minimize", text)
        .bind(new Scope(Map.of(), Map.of("t", t, "y", y), List.of(), space.variables()));
  }
}
