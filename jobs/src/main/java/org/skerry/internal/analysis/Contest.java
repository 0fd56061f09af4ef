package org.skerry.internal.analysis;

import java.util.List;
import java.util.Optional;
import org.skerry.internal.statistics.Wilcoxon;
import org.skerry.internal.sweep.TestCase;

/** The algorithms that have finished a run on one function, and their rank-sum tests. */
public record Contest(List<Sample> samples, List<Comparison> comparisons) {
  static Contest of(List<Sample> samples) {
    return new Contest(
        samples,
        Comparison.ofAllPairs(
            samples.stream().map(Sample::label).toList(),
            samples.stream().map(Sample::comparableErrors).toList(),
            Wilcoxon::rankSum));
  }

  public TestCase testCase() {
    return samples.get(0).testCase();
  }

  Optional<Sample> sample(String label) {
    return samples.stream().filter(sample -> sample.label().equals(label)).findFirst();
  }

  double[] medians() {
    return samples.stream().mapToDouble(Sample::comparableMedian).toArray();
  }
}
