package org.skerry.internal.statistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.stat.inference.MannWhitneyUTest;

/**
 * One of Wilcoxon's (1945) two-sided tests of whether one sample tends to lie below another.
 *
 * <p>Exact p-values are counted here: in Hipparchus 4.1 the exact rank-sum test is wrong at the
 * centre of its distribution, and the signed-rank test takes 2^n steps or ignores ties.
 *
 * @param shift negative where the first sample tends lower, positive where it tends higher
 */
public record Wilcoxon(double p, double shift) {
  /** The largest samples with an exact p-value, as in SciPy. */
  private static final int EXACT_RANK_SUM = 8;

  private static final int EXACT_SIGNED_RANK = 50;

  /** Compares two independent samples. The test is also Mann and Whitney's. */
  public static Wilcoxon rankSum(double[] first, double[] second) {
    double[] ranks =
        Ranks.of(DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray());
    double[] firstRanks = Arrays.copyOf(ranks, first.length);
    double[] secondRanks = Arrays.copyOfRange(ranks, first.length, ranks.length);
    double expected = first.length * (ranks.length + 1.0) / 2;
    double shift = Arrays.stream(firstRanks).sum() - expected;
    if (shift == 0) {
      return new Wilcoxon(1, 0);
    }
    boolean exact =
        Math.max(first.length, second.length) <= EXACT_RANK_SUM
            && Arrays.stream(ranks).distinct().count() == ranks.length;
    double p =
        exact
            ? twoSided(subsetSums(ranks)[first.length], expected - Math.abs(shift))
            : new MannWhitneyUTest().mannWhitneyUTest(firstRanks, secondRanks, false);
    return new Wilcoxon(p, shift);
  }

  /** Compares paired samples, leaving out the pairs that are equal. */
  public static Wilcoxon signedRank(double[] first, double[] second) {
    double[] differences =
        IntStream.range(0, first.length)
            .filter(i -> first[i] != second[i])
            .mapToDouble(i -> first[i] - second[i])
            .toArray();
    if (differences.length == 0) {
      return new Wilcoxon(1, 0);
    }
    double[] ranks = Ranks.of(Arrays.stream(differences).map(Math::abs).toArray());
    double shift = 0;
    for (int i = 0; i < ranks.length; i++) {
      shift += Math.copySign(ranks[i], differences[i]) / 2;
    }
    if (ranks.length > EXACT_SIGNED_RANK) {
      // The variance is a quarter of the squared ranks' sum, with ties or without.
      return new Wilcoxon(
          Erf.erfc(Math.abs(shift) / Math.sqrt(Ranks.sumOfSquares(ranks) / 2)), shift);
    }
    double[][] bySize = subsetSums(ranks);
    double[] ways = new double[bySize[0].length];
    Arrays.setAll(ways, sum -> Arrays.stream(bySize).mapToDouble(size -> size[sum]).sum());
    return new Wilcoxon(twoSided(ways, Arrays.stream(ranks).sum() / 2 - Math.abs(shift)), shift);
  }

  /** Counts the subsets of the ranks by their size and by twice their sum, a whole number. */
  private static double[][] subsetSums(double[] ranks) {
    double[][] ways = new double[ranks.length + 1][ranks.length * (ranks.length + 1) + 1];
    ways[0][0] = 1;
    for (int taken = 0; taken < ranks.length; taken++) {
      int step = (int) (2 * ranks[taken]);
      for (int size = taken; size >= 0; size--) {
        for (int sum = step; sum < ways[size].length; sum++) {
          ways[size + 1][sum] += ways[size][sum - step];
        }
      }
    }
    return ways;
  }

  private static double twoSided(double[] ways, double lowerSum) {
    double tail = Arrays.stream(ways, 0, (int) (2 * lowerSum) + 1).sum();
    return Math.min(1, 2 * tail / Arrays.stream(ways).sum());
  }
}
