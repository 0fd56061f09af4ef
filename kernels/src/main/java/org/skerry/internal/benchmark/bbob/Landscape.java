package org.skerry.internal.benchmark.bbob;

/** One function with its constants, less its optimum. Shared by all threads. */
@FunctionalInterface
interface Landscape {
  double error(double[] x, Workspace work);
}
