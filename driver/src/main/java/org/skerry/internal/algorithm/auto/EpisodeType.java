package org.skerry.internal.algorithm.auto;

import org.skerry.internal.algorithm.largescale.LargeScaleMethods.LargeScaleKind;
import org.skerry.internal.search.SearchContext;

/** The methods of {@code auto}. On a tie the earlier goes first. The names are stored. */
enum EpisodeType {
  /** A local search from the best of some random points. */
  MULTISTART("descents from drawn points", 1, 2.5),
  /** Global line searches along the axes through the best point. */
  AXIS_SCAN("scans along the axes", 0.6, 0.6),
  /** CMA-ES with a small population and a random step size. */
  NARROW_CMA("CMA-ES", 1.5, 1.5),
  /** Basin hopping: a local search from a perturbed copy of a good point. */
  HOP("basin hopping", 0.7, 2.2),
  /** CMA-ES with a population that grows from one episode to the next. */
  WIDE_CMA("CMA-ES", 3, 1),
  L_SHADE("L-SHADE", 2, 3),
  L_SRTDE("L-SRTDE", 6, 2),
  /** Gradient and pattern searches in turn from the best point. */
  POLISH("a polish", 0.5, 0.5),
  /** It has no episodes: it takes its share of every round, and learns from all evaluations. */
  SURROGATE("a surrogate model", 4, 4),
  /** The first points of a large problem. */
  CENTRED_SAMPLE("a first sample", 0, 0),
  // A large problem's episodes are turns of the LargeScaleMethods of the same names.
  AXIS_SEARCH("axis searches", 1, 1),
  GRADIENTS("L-BFGS", 1, 1),
  SEP_CMA("sep-cma-es", 1, 1),
  COEVOLUTION("cc", 1, 1);

  final String title;
  private final double unconstrainedWeight;
  private final double constrainedWeight;

  EpisodeType(String title, double unconstrainedWeight, double constrainedWeight) {
    this.title = title;
    this.unconstrainedWeight = unconstrainedWeight;
    this.constrainedWeight = constrainedWeight;
  }

  /** Returns its initial share of the evaluations, relative to the other types. */
  double weight(SearchContext context) {
    SearchContext.ProblemTraits traits = context.traits();
    boolean suits =
        this == SURROGATE
            ? AutoAlgorithms.suitsSurrogate(context)
            : isLargeScale() == AutoAlgorithms.isLarge(context);
    // These compare single scores, which means little under noise.
    if (!suits || (traits.noisy() && (isLocal() || isLargeScale() || this == NARROW_CMA))) {
      return 0;
    }
    // Hops suit discrete variables as well as they suit constraints.
    boolean constrained =
        traits.constraints() > 0 || (this == HOP && context.box().discreteCount() > 0);
    return constrained ? constrainedWeight : unconstrainedWeight;
  }

  /** Returns whether its episodes ignore the best point, so that their results are comparable. */
  boolean isIndependent() {
    return this == MULTISTART || this == WIDE_CMA || this == L_SHADE || this == L_SRTDE;
  }

  boolean isLocal() {
    return this == MULTISTART || this == AXIS_SCAN || this == HOP || this == POLISH;
  }

  boolean takesGradients() {
    return isLocal() || this == GRADIENTS;
  }

  boolean isPopulation() {
    return this == NARROW_CMA || this == WIDE_CMA || this == L_SHADE || this == L_SRTDE;
  }

  boolean isLargeScale() {
    return this == AXIS_SEARCH || this == GRADIENTS || this == SEP_CMA || this == COEVOLUTION;
  }

  /** Returns its place in arrays with an entry for each. Some are stored, so the order is too. */
  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }

  LargeScaleKind method() {
    return LargeScaleKind.valueOf(name());
  }
}
