package org.skerry.internal.benchmark.classic;

import org.skerry.internal.model.Model;
import org.skerry.internal.model.Probe;

/** A classic function as published. */
record ClassicModel(ClassicFunction function, int dimension) implements Model {
  @Override
  public Probe probe() {
    return ClassicProbes.of(function, dimension);
  }

  @Override
  public boolean noisy() {
    return function == ClassicFunction.F7;
  }
}
