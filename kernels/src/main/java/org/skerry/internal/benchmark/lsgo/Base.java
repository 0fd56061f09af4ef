package org.skerry.internal.benchmark.lsgo;

/** The function of one term, and what is done to its argument first. */
enum Base {
  /** A sphere, once its weights 10^(6t) are taken as a stretch of the argument by 10^(3t). */
  ELLIPTIC(100, 3),
  RASTRIGIN(5, 0.5),
  ACKLEY(32, 0.5),
  SCHWEFEL(100, 0),
  ROSENBROCK(100, 0),
  SPHERE(100, 0);

  /** Half the width of the box. */
  final double bound;

  /** The powers of ten by which the last element is stretched more than the first. */
  final double decades;

  Base(double bound, double decades) {
    this.bound = bound;
    this.decades = decades;
  }

  boolean oscillates() {
    return this != ROSENBROCK && this != SPHERE;
  }

  boolean isAsymmetric() {
    return oscillates() && this != ELLIPTIC;
  }
}
