package org.skerry.internal.benchmark.shape;

import static org.skerry.internal.benchmark.shape.ShapeKernels.LANES;

import org.skerry.internal.math.Elementary;
import org.skerry.internal.math.Simd;

/** The basic test functions of the elements in [from, to), for one thread at a time. */
public final class Shapes {
  static final ShapeKernels KERNELS =
      Simd.choose(ShapeKernels.class, new ScalarShapes(), "VectorShapes");

  /** By our own exp, so that Ackley's function is exactly 0 at its optimum. */
  private static final double E = Elementary.exp(1);

  private final double[] lanes = new double[LANES];

  public double sum(double[] z, int from, int to) {
    int end = endOfBlocks(from, to, LANES);
    KERNELS.sum(z, from, end, lanes);
    double rest = 0;
    for (int i = end; i < to; i++) {
      rest += z[i];
    }
    return total(rest);
  }

  public double dot(double[] a, double[] b, int from, int to) {
    int end = endOfBlocks(from, to, 2 * LANES);
    KERNELS.dot(a, b, from, end, lanes);
    double rest = 0;
    for (int i = end; i < to; i++) {
      rest += a[i] * b[i];
    }
    return total(rest);
  }

  public double sphere(double[] z, int from, int to) {
    return dot(z, z, from, to);
  }

  public double rastrigin(double[] z, int from, int to) {
    int end = endOfBlocks(from, to, LANES);
    KERNELS.rastrigin(z, from, end, lanes);
    double rest = 0;
    for (int i = end; i < to; i++) {
      rest += ScalarShapes.rastriginTerm(z[i]);
    }
    return total(rest);
  }

  public double rosenbrock(double[] z, int from, int to) {
    int end = endOfBlocks(from, to - 1, LANES);
    KERNELS.rosenbrock(z, from, end, lanes);
    double rest = 0;
    for (int i = end; i < to - 1; i++) {
      rest += ScalarShapes.rosenbrockTerm(z[i], z[i + 1]);
    }
    return total(rest);
  }

  /** Overwrites the same range of {@code work}. */
  public double ackley(double[] z, int from, int to, double[] work) {
    Elementary.cos2pi(z, work, from, to);
    double radius = Math.sqrt(sphere(z, from, to) / (to - from));
    double ripple = sum(work, from, to) / (to - from);
    return (20 - 20 * Elementary.exp(-0.2 * radius)) + (E - Elementary.exp(ripple));
  }

  /** Returns Schwefel's problem 1.2: the sum of the squares of the running sums. */
  public double schwefel(double[] z, int from, int to) {
    double running = 0;
    double sum = 0;
    int i = from;
    // Two at a time, which halves the chain of additions that wait for each other.
    for (; i < to - 1; i += 2) {
      double between = running + z[i];
      running += z[i] + z[i + 1];
      sum += Math.fma(between, between, running * running);
    }
    return i < to ? sum + (running + z[i]) * (running + z[i]) : sum;
  }

  private static int endOfBlocks(int from, int to, int block) {
    return from + ((to - from) & -block);
  }

  private double total(double rest) {
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]) + rest;
  }
}
