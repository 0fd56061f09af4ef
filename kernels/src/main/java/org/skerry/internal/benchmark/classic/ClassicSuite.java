package org.skerry.internal.benchmark.classic;

import java.util.List;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Suite;

/** Yao, Liu and Lin's functions, and Beale's. */
public final class ClassicSuite implements Suite {
  @Override
  public List<Entry> entries() {
    return List.of();
  }

  @Override
  public Benchmark create(Entry entry, BenchmarkOptions options) {
    throw new IllegalArgumentException(entry.name());
  }
}
