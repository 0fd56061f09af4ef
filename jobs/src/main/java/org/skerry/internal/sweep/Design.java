package org.skerry.internal.sweep;

import java.io.Serializable;
import java.util.List;

/**
 * What a sweep file asks for, with wildcards and defaults resolved.
 *
 * @param runs for each instance
 */
public record Design(long seed, int runs, List<TestCase> cases, List<Contender> contenders)
    implements Serializable {

  /** Returns the number of runs in all. */
  public long size() {
    return cases.stream().mapToLong(this::runsOn).sum();
  }

  long runsOn(TestCase testCase) {
    return (long) testCase.instances().size() * contenders.size() * runs;
  }
}
