package org.skerry.internal.benchmark.bbob;

import java.util.List;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Suite;

/** The 24 noiseless BBOB functions. */
public final class BbobSuite implements Suite {
  @Override
  public List<Entry> entries() {
    return List.of();
  }

  @Override
  public Benchmark create(Entry entry, BenchmarkOptions options) {
    throw new IllegalArgumentException(entry.name());
  }
}
