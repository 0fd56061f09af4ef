package org.skerry.internal.benchmark.bbob;

/** One thread's work vector z, and the suite's transformations of it, which chain. */
final class Workspace {
  private double[] z;
  private double[] spare;

  Workspace(int dimension) {
    z = new double[dimension];
    spare = new double[dimension];
  }

  /** Returns the vector itself, which is valid until the next transformation. */
  double[] z() {
    return z;
  }

  Workspace load(double[] x) {
    System.arraycopy(x, 0, z, 0, z.length);
    return this;
  }

  Workspace offset(double[] x, double[] origin) {
    for (int j = 0; j < z.length; j++) {
      z[j] = x[j] - origin[j];
    }
    return this;
  }

  Workspace apply(Matrix matrix) {
    double[] product = spare;
    matrix.apply(z, product);
    spare = z;
    z = product;
    return this;
  }

  Workspace scale(double[] factors) {
    for (int j = 0; j < z.length; j++) {
      z[j] *= factors[j];
    }
    return this;
  }

  Workspace affine(double factor, double term) {
    for (int j = 0; j < z.length; j++) {
      z[j] = factor * z[j] + term;
    }
    return this;
  }

  Workspace oscillate() {
    for (int j = 0; j < z.length; j++) {
      z[j] = oscillated(z[j]);
    }
    return this;
  }

  /** The suite's T_asy, with beta j / (D - 1) for each coordinate in {@code slopes}. */
  Workspace skew(double[] slopes) {
    for (int j = 0; j < z.length; j++) {
      if (z[j] > 0) {
        z[j] = StrictMath.pow(z[j], 1 + slopes[j] * Math.sqrt(z[j]));
      }
    }
    return this;
  }

  double squares() {
    return Matrix.dot(z, z);
  }

  double squares(double[] weights) {
    double sum = 0;
    for (int j = 0; j < z.length; j++) {
      sum += weights[j] * z[j] * z[j];
    }
    return sum;
  }

  /** Returns the periodic part of Rastrigin's function. */
  double ripples() {
    double sum = 0;
    for (double v : z) {
      sum += StrictMath.cos(2 * Math.PI * v);
    }
    return 10 * (z.length - sum);
  }

  double rastrigin() {
    return squares() + ripples();
  }

  /** Returns the term of Rosenbrock's function that joins coordinate j to the next. */
  double valley(int j) {
    double across = z[j] * z[j] - z[j + 1];
    return 100 * across * across + (z[j] - 1) * (z[j] - 1);
  }

  /** The suite's T_osz. */
  static double oscillated(double v) {
    if (v == 0) {
      return 0;
    }
    double h = StrictMath.log(Math.abs(v));
    double waves = StrictMath.sin((v > 0 ? 10 : 5.5) * h) + StrictMath.sin((v > 0 ? 7.9 : 3.1) * h);
    return v * StrictMath.exp(0.049 * waves);
  }

  /** Returns the penalty for leaving the box. */
  static double penalty(double[] x) {
    return excess(x, 5);
  }

  static double excess(double[] x, double limit) {
    double sum = 0;
    for (double v : x) {
      double beyond = Math.abs(v) - limit;
      if (beyond > 0) {
        sum += beyond * beyond;
      }
    }
    return sum;
  }
}
