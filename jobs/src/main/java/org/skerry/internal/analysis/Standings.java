package org.skerry.internal.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.skerry.internal.statistics.Friedman;
import org.skerry.internal.statistics.Wilcoxon;

/**
 * How the algorithms compare over many functions, by their median errors.
 *
 * @param comparisons signed-rank tests
 */
public record Standings(int functions, Friedman friedman, List<Comparison> comparisons) {
  /** Takes contests in each of which every algorithm has a sample. */
  static Standings of(List<String> labels, List<Contest> contests) {
    List<double[]> blocks = contests.stream().map(Contest::medians).toList();
    List<double[]> columns =
        IntStream.range(0, labels.size())
            .mapToObj(column -> blocks.stream().mapToDouble(block -> block[column]).toArray())
            .toList();
    return new Standings(
        blocks.size(),
        Friedman.of(blocks),
        Comparison.ofAllPairs(labels, columns, Wilcoxon::signedRank));
  }
}
