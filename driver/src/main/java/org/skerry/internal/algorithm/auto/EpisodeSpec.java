package org.skerry.internal.algorithm.auto;

import java.util.List;
import java.util.Map;
import org.skerry.internal.algorithm.auto.BasinHopping.HopMove;
import org.skerry.internal.algorithm.cma.CovarianceType;
import org.skerry.internal.algorithm.de.DeAlgorithms;
import org.skerry.internal.algorithm.largescale.CentredSample;
import org.skerry.internal.algorithm.local.LocalSearch;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * All that is needed to start an episode. It is saved, so that a run resumed with another budget
 * rebuilds the episode that it was in.
 *
 * @param number the episode's place in the run, which picks its random numbers
 * @param budget the evaluations that it plans for
 * @param slots the slots that it plans for
 * @param points where a local search may start; a hop's start and origin; or the mean of CMA-ES
 * @param sigmas the step sizes of CMA-ES, in widths of the box
 * @param move how a hop came to its start
 */
@SuppressWarnings("ArrayRecordComponent")
record EpisodeSpec(
    EpisodeType type,
    long number,
    long budget,
    int population,
    int slots,
    List<double[]> points,
    double[] sigmas,
    HopMove move) {
  /** What a saved one is restored into. */
  static final EpisodeSpec NONE = of(EpisodeType.POLISH, 0, 0, 1, List.of());

  static EpisodeSpec of(
      EpisodeType type, long number, long budget, int slots, List<double[]> points) {
    return new EpisodeSpec(type, number, budget, 0, slots, points, new double[0], HopMove.NORMAL);
  }

  EpisodeSpec withPopulation(int size, double... stepSizes) {
    return new EpisodeSpec(type, number, budget, size, slots, points, stepSizes, move);
  }

  EpisodeSpec withMove(HopMove hopMove) {
    return new EpisodeSpec(type, number, budget, population, slots, points, sigmas, hopMove);
  }

  Search start(SearchContext outer) {
    List<double[]> starts =
        type.isPopulation() ? List.of() : type == EpisodeType.HOP ? points.subList(0, 1) : points;
    SearchContext context = outer.inner(number, outer.box(), budget, starts).withSlots(slots);
    return switch (type) {
      case MULTISTART -> LocalSearch.withRelaxedIntegers(context);
      case HOP -> LocalSearch.forProblem(context);
      case POLISH -> LocalSearch.polish(context);
      case AXIS_SCAN -> LocalSearch.axisScan(context);
      case NARROW_CMA, WIDE_CMA ->
          (AutoAlgorithms.isLarge(outer) ? CovarianceType.SEPARABLE : CovarianceType.FULL)
              .start(context, population, points.get(0), sigmas);
      case L_SHADE -> DeAlgorithms.lShade(Map.of("population", population)).start(context);
      case L_SRTDE -> DeAlgorithms.lSrtde(Map.of("population", population)).start(context);
      case CENTRED_SAMPLE -> new CentredSample(context);
      case SURROGATE, AXIS_SEARCH, GRADIENTS, SEP_CMA, COEVOLUTION ->
          throw new IllegalStateException(type + " outlives its episodes");
    };
  }

  EpisodeSpec persisted(State state) {
    return new EpisodeSpec(
        state.of("type", type),
        state.of("number", number),
        state.of("budget", budget),
        state.of("population", population),
        state.of("slots", slots),
        List.of(state.of("points", points.toArray(double[][]::new))),
        state.of("sigmas", sigmas),
        state.of("move", move));
  }
}
