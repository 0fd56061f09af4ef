package org.skerry.internal.problemfile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skerry.internal.formula.EqualityTerms;
import org.skerry.internal.formula.Formula;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.EvaluationException;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.random.RandomStream;

/**
 * Estimates how large an equality's sides are where it holds. The estimate is one number for the
 * whole box, since a tolerance relative to each point's sides could not be met where they are zero.
 * It depends on the problem alone, and is part of what a stored run means by feasible.
 */
final class EqualitySize {
  /** Sides of at least this size are held to the default tolerance as it is: within 1% of them. */
  static final double ORDINARY = 0.01;

  private static final int DRAWS = 128;
  private static final int SAMPLE = 15;
  private static final int MAX_BISECTIONS = 80;

  /** The sides count as equal where they differ by less than this share of the largest term. */
  private static final double AGREEMENT = 0.01;

  private final Formula equality;
  private final EqualityTerms terms;
  private final SearchSpace space;

  private EqualitySize(Formula equality, SearchSpace space) {
    this.equality = equality;
    this.terms = equality.terms();
    this.space = space;
  }

  /** Returns a power of ten: 1 where the sides are of ordinary size, or their size is unknown. */
  static double of(Formula equality, SearchSpace space) {
    double[] sizes =
        new EqualitySize(equality, space)
            .sizes()
            .filter(size -> size >= Double.MIN_NORMAL && Double.isFinite(size))
            .limit(SAMPLE)
            .sorted()
            .toArray();
    if (sizes.length == 0 || sizes[sizes.length / 2] >= ORDINARY) {
      return 1;
    }
    // The lower quartile, since sides on a log scale span decades.
    BigDecimal size = new BigDecimal(sizes[sizes.length / 4], MathContext.DECIMAL32);
    return Double.parseDouble("1e" + (size.precision() - size.scale() - 1));
  }

  private DoubleStream sizes() {
    if (terms.largestConstant() >= ORDINARY || terms.count() == 0 || terms.countWithOutputs() > 1) {
      return DoubleStream.empty();
    }
    if (terms.countWithOutputs() == 1) {
      // Where the equality holds, that term is as large as the rest.
      return draws().mapToDouble(point -> terms.largestKnown(space.decode(point)));
    }
    double[] atRoots = terms.count() > 1 ? sizesAtRoots() : new double[0];
    if (atRoots.length > 0) {
      return Arrays.stream(atRoots);
    }
    return terms.largestConstant() > 0
        ? DoubleStream.of(terms.largestConstant())
        : draws().mapToDouble(point -> Math.abs(value(equality, space.decode(point))));
  }

  private Stream<double[]> draws() {
    RandomStream random = new RandomStream(0);
    Box box = space.box();
    return Stream.generate(
            () ->
                IntStream.range(0, box.dimension())
                    .mapToDouble(j -> box.at(j, random.uniform()))
                    .toArray())
        .limit(DRAWS);
  }

  /** Pairs each drawn point with the last one of the other sign. */
  private double[] sizesAtRoots() {
    List<Double> sizes = new ArrayList<>();
    double[] below = null;
    double[] above = null;
    for (Iterator<double[]> points = draws().iterator();
        points.hasNext() && sizes.size() < SAMPLE; ) {
      double[] point = points.next();
      double value = value(equality, space.decode(point));
      below = value < 0 ? point : below;
      above = value >= 0 ? point : above;
      if (below != null && above != null && !Double.isNaN(value)) {
        sizeAtRoot(below.clone(), above.clone()).ifPresent(sizes::add);
      }
    }
    return sizes.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Bisects. It finds nothing where the terms vanish at the root, or the value jumps over it. */
  private OptionalDouble sizeAtRoot(double[] below, double[] above) {
    double[] middle = new double[below.length];
    for (int i = 0; i < MAX_BISECTIONS; i++) {
      Arrays.setAll(middle, j -> below[j] / 2 + above[j] / 2);
      double[] variables = space.decode(middle);
      double value = value(equality, variables);
      double size = terms.largestKnown(variables);
      if (Math.abs(value) < AGREEMENT * size) {
        return OptionalDouble.of(size);
      }
      System.arraycopy(middle, 0, value < 0 ? below : above, 0, middle.length);
    }
    return OptionalDouble.empty();
  }

  /** Returns the value of a formula that reads no output: NaN where it fails. */
  static double value(Formula formula, double[] variables) {
    try {
      return formula.value(variables, new double[0]);
    } catch (EvaluationException failsThisPointOnly) {
      return Double.NaN;
    }
  }
}
