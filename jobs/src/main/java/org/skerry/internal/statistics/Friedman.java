package org.skerry.internal.statistics;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.special.Gamma;

/** Friedman's (1937) test of whether some treatments rank better than others over many blocks. */
public record Friedman(List<Double> meanRanks, double chiSquare, double p) {
  /** Tests one block or more, each with a value for each treatment. The lowest has rank 1. */
  public static Friedman of(List<double[]> blocks) {
    int treatments = blocks.get(0).length;
    double meanRank = (treatments + 1) / 2.0;
    double[] sums = new double[treatments];
    double within = 0;
    for (double[] block : blocks) {
      double[] ranks = Ranks.of(block);
      Arrays.setAll(sums, j -> sums[j] + ranks[j]);
      within += Ranks.sumOfSquares(ranks) - treatments * meanRank * meanRank;
    }
    List<Double> meanRanks = Arrays.stream(sums).mapToObj(sum -> sum / blocks.size()).toList();
    if (within == 0) {
      return new Friedman(meanRanks, 0, 1);
    }
    // Dividing by the ranks' own variation corrects for ties.
    double between =
        Ranks.sumOfSquares(
            Arrays.stream(sums).map(sum -> sum - blocks.size() * meanRank).toArray());
    double chiSquare = (treatments - 1) * between / within;
    return new Friedman(
        meanRanks, chiSquare, Gamma.regularizedGammaQ((treatments - 1) / 2.0, chiSquare / 2));
  }
}
