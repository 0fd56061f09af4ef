package org.skerry.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.skerry.internal.random.Fills;

/** Filling one array with random numbers. */
public class DrawsBenchmark extends Measured {
  @Param({"30", "1000"})
  int length;

  private double[] out;
  private long key;

  @Setup
  public void create() {
    out = new double[length];
  }

  @Benchmark
  public double[] uniform() {
    Fills.uniform(key++, out, length);
    return out;
  }

  @Benchmark
  public double[] normal() {
    Fills.normal(key++, out, length);
    return out;
  }
}
