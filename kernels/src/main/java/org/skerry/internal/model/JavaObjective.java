package org.skerry.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.skerry.problem.ConstrainedObjective;
import org.skerry.problem.Objective;

/**
 * A user's Java code as an objective function. The constraints of a {@link ConstrainedObjective}
 * come before the separate ones of their kind.
 *
 * @param atMostZero constraints g(x) &le; 0
 * @param zero constraints h(x) = 0
 */
public record JavaObjective(
    Objective objective,
    List<Objective> atMostZero,
    List<Objective> zero,
    List<KnownConstraint> knownConstraints,
    boolean noisy,
    boolean expensive)
    implements ObjectiveFunction {

  /** Nothing says that a constraint in Java is cheap, so none is known. */
  public JavaObjective(
      Objective objective,
      List<Objective> atMostZero,
      List<Objective> zero,
      boolean noisy,
      boolean expensive) {
    this(objective, atMostZero, zero, List.of(), noisy, expensive);
  }

  public static JavaObjective of(Objective objective, boolean noisy, boolean expensive) {
    return new JavaObjective(objective, List.of(), List.of(), noisy, expensive);
  }

  @Override
  public ThreadLocalObjective forThread() {
    if (!(objective instanceof ConstrainedObjective) && atMostZero.isEmpty() && zero.isEmpty()) {
      return (x, noiseKey, responses) -> objective.value(x);
    }
    return new WithConstraints();
  }

  @Override
  public int inequalities() {
    return atMostZero.size()
        + (objective instanceof ConstrainedObjective own ? own.inequalities() : 0);
  }

  @Override
  public int equalities() {
    return zero.size() + (objective instanceof ConstrainedObjective own ? own.equalities() : 0);
  }

  @Override
  public boolean isUsersCode() {
    return true;
  }

  @Override
  public void open() throws Exception {
    for (Objective function : functions()) {
      function.setUp();
    }
  }

  @Override
  public void close() throws Exception {
    for (Objective function : functions()) {
      function.close();
    }
  }

  private List<Objective> functions() {
    List<Objective> functions = new ArrayList<>(List.of(objective));
    functions.addAll(atMostZero);
    functions.addAll(zero);
    return functions;
  }

  private final class WithConstraints implements ThreadLocalObjective {
    private final double[] g = new double[inequalities() - atMostZero.size()];
    private final double[] h = new double[equalities() - zero.size()];
    private double[] copy = new double[0];

    @Override
    public double evaluate(double[] x, long noiseKey, double[] responses) throws Exception {
      // A constraint that is left unset fails the evaluation, rather than keep its last value.
      Arrays.fill(g, Double.NaN);
      Arrays.fill(h, Double.NaN);
      double value =
          objective instanceof ConstrainedObjective own
              ? own.value(copyOf(x), g, h)
              : objective.value(copyOf(x));
      fill(responses, fill(responses, 0, g, atMostZero, x), h, zero, x);
      return value;
    }

    private int fill(
        double[] responses, int from, double[] own, List<Objective> separate, double[] x)
        throws Exception {
      System.arraycopy(own, 0, responses, from, own.length);
      int at = from + own.length;
      for (Objective constraint : separate) {
        responses[at++] = constraint.value(copyOf(x));
      }
      return at;
    }

    private double[] copyOf(double[] x) {
      if (copy.length != x.length) {
        copy = new double[x.length];
      }
      System.arraycopy(x, 0, copy, 0, x.length);
      return copy;
    }
  }
}
