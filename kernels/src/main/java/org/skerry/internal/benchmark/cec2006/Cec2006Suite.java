package org.skerry.internal.benchmark.cec2006;

import java.util.List;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Suite;

/** The constrained problems g01 to g13 of CEC2006. */
public final class Cec2006Suite implements Suite {
  @Override
  public List<Entry> entries() {
    return List.of();
  }

  @Override
  public Benchmark create(Entry entry, BenchmarkOptions options) {
    throw new IllegalArgumentException(entry.name());
  }
}
