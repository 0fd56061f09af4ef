package org.skerry.internal.benchmark.lsgo;

import java.util.List;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Suite;

/** The CEC2013 large-scale suite. */
public final class LsgoSuite implements Suite {
  @Override
  public List<Entry> entries() {
    return List.of();
  }

  @Override
  public Benchmark create(Entry entry, BenchmarkOptions options) {
    throw new IllegalArgumentException(entry.name());
  }
}
