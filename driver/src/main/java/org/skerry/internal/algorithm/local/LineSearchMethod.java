package org.skerry.internal.algorithm.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skerry.internal.algorithm.local.Stencil.DifferenceScheme;
import org.skerry.internal.algorithm.local.StepRule.SearchDirection;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Individual;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.storage.State;

/**
 * The loop that {@link Lbfgs} and {@link Sqp} share: estimate the gradient, get a direction p from
 * the {@link StepRule}, and search the line x + alpha p. When steps stop improving it switches to
 * central differences, then resets the Hessian approximation, and only then stops.
 *
 * <p>Spare slots go to several step lengths at once, and to stencils around the likeliest of them,
 * so that an iteration can take one round. Where a stencil for the whole Hessian fits, Newton steps
 * compete with the line's.
 */
final class LineSearchMethod implements LocalMethod {
  private static final double SHRINK = 0.25;
  private static final double GROW = 3;
  private static final double MIN_ALPHA = 1e-9;

  /** A gain of this fraction of what the slope predicts means that a longer step may gain more. */
  private static final double STEEP_GAIN = 0.75;

  /** Another trial must promise this many times the gain per round that the iteration had. */
  private static final double MIN_REFINEMENT = 4;

  /** A gain below this fraction of the merit is little more than rounding. */
  private static final double NEGLIGIBLE_GAIN = 1e-13;

  private static final int MAX_POOR_ITERATIONS = 3;

  /**
   * A merit whose penalties change can fall for ever while the iterates wander. After this many
   * iterations with no better point, it returns to the best feasible one if its merit is lower.
   */
  private static final int IDLE_BEFORE_RETURN = 5;

  /** It ends after this many iterations with no better point, and one more for each variable. */
  private static final int MAX_IDLE_ITERATIONS = 30;

  /** A violation that keeps more than this fraction of itself has not improved. */
  private static final double SIGNIFICANT_REDUCTION = 0.999;

  /** Once in this many iterations it takes central differences, to measure the curvatures. */
  private static final int CURVATURE_INTERVAL = 10;

  /** The iteration that measures them again, if the rule doubts the first ones. */
  private static final int SECOND_CURVATURES = 2;

  /** The step lengths of a line's first generation, likeliest first. */
  private static final double[] LENGTHS = {
    1, 0.3, 2.5, 0.1, 0.55, 1.5, 6, 0.02, 16, 0.75, 0.004, 0.18, 4, 5e-4, 50, 0.05
  };

  private static final int MAX_BACKTRACKING_TRIALS = 8;

  /** Trials that the stencils leave room for, besides their own origins. */
  private static final int SPARE_TRIALS = 3;

  private static final int MAX_STENCILS = 8;

  /** A trial with a stencil saves a round, so it is taken if it has this part of the best gain. */
  private static final double SUFFICIENT_GAIN = 0.5;

  /** It expects to gain at most this many times its largest recent or predicted gain. */
  private static final double REMAINING_GAINS = 1000;

  private static final int RECENT_ITERATIONS = 2;

  /** Modest precision: gains below this fraction both of the value and of the whole descent. */
  private static final double MODEST_GAIN = 1e-7;

  private final SearchContext context;
  private final Box box;
  private final StepRule rule;
  private final FiniteDifferences derivatives;
  private final int freeCount;
  private final int slots;

  /** Whether it moves integers, whose differences are too coarse to take on one side only. */
  private final boolean movesIntegers;

  private EvaluatedPoint current = EvaluatedPoint.NONE;
  private EvaluatedPoint lineBest = EvaluatedPoint.NONE;
  private double[] p = new double[0];
  private double slope;

  /** The second-order correction d, which bends the line to x + alpha p + alpha² d; or empty. */
  private double[] correction = new double[0];

  /** The steps that the measured Hessian gives for {@link #LENGTHS}, until they are tried. */
  private double[][] newtonSteps = new double[0][];

  private boolean newtonLeads;

  /** A point near an infeasible iterate that should be feasible; empty once it is evaluated. */
  private double[] restored = new double[0];

  /** By the strict ranking, of the start, the trials and the restored points. */
  private EvaluatedPoint best = EvaluatedPoint.NONE;

  private double valueToBeat = Double.POSITIVE_INFINITY;
  private double startValue;

  /** The merit's gains in the last few iterations, in a ring. */
  private double[] recentGains = new double[0];

  /** The longest step length to try next; zero when the next generation estimates the gradient. */
  private double alpha;

  private int lineGenerations;
  private int iteration;
  private int poorIterations;

  /** Iterations since {@link #best} last improved. */
  private int idleIterations;

  private boolean central;

  LineSearchMethod(SearchContext context, int[] free, StepRule rule) {
    this.movesIntegers = Arrays.stream(free).anyMatch(context.box()::isDiscrete);
    this.context = context;
    this.box = context.box();
    this.rule = rule;
    this.derivatives = new FiniteDifferences(context, free);
    this.freeCount = free.length;
    this.slots = context.slots();
  }

  @Override
  public void mustBeat(double value) {
    valueToBeat = value;
  }

  @Override
  public boolean begin(EvaluatedPoint start) {
    current = start.snapped(box);
    best = EvaluatedPoint.NONE;
    idleIterations = 0;
    offer(current);
    restored = new double[0];
    startValue = start.value();
    recentGains = Vectors.filled(RECENT_ITERATIONS, Double.POSITIVE_INFINITY);
    lineBest = current;
    p = new double[0];
    correction = new double[0];
    newtonSteps = new double[0][];
    slope = 0;
    lineGenerations = 0;
    alpha = 0;
    iteration = 0;
    poorIterations = 0;
    central = movesIntegers;
    newtonLeads = true;
    rule.reset();
    return start.isFinite() && derivatives.begin(start.point());
  }

  @Override
  public Generation ask(RandomStream random) {
    return alpha == 0 ? gradientGeneration() : trialGeneration();
  }

  private Generation gradientGeneration() {
    DifferenceScheme scheme = richestScheme(slots, iteration);
    boolean hasRoom = slots == 1 || scheme.size(freeCount) % slots != 0;
    return new PointsAndProbes<>(
        restored.length > 0 && hasRoom ? List.of(restored) : List.of(),
        List.of(derivatives.stencil(current.point(), scheme)));
  }

  /** Returns the best differences that fit the room, or else the cheapest that will do. */
  private DifferenceScheme richestScheme(long room, int forIteration) {
    if (!movesIntegers && DifferenceScheme.HESSIAN.size(freeCount) <= room) {
      return DifferenceScheme.HESSIAN;
    }
    return DifferenceScheme.CENTRAL.size(freeCount) <= room
        ? DifferenceScheme.CENTRAL
        : cheapestScheme(forIteration);
  }

  private DifferenceScheme cheapestScheme(int forIteration) {
    boolean secondLook = forIteration == SECOND_CURVATURES && rule.doubtsCurvatures();
    return central || secondLook || forIteration % CURVATURE_INTERVAL == 0
        ? DifferenceScheme.CENTRAL
        : DifferenceScheme.FORWARD;
  }

  /**
   * Returns the trials, then any restored point, and stencil i around trial i for the first few.
   */
  private Generation trialGeneration() {
    List<double[]> points = new ArrayList<>();
    List<Stencil> stencils = new ArrayList<>();
    long room = restored.length > 0 ? slots - 1L : slots;
    for (int i = 0; i < maxTrials() && (i == 0 || room > 0); i++) {
      double[] point =
          isNewton(i)
              ? Vectors.moved(box, current.point(), 1, newtonSteps[rank(i)])
              : pointOnLine(length(i));
      points.add(point);
      room--;
      if (stencils.size() == i && i < MAX_STENCILS && room >= freeCount) {
        long spare = room - SPARE_TRIALS;
        DifferenceScheme scheme = richestScheme(spare, iteration + 1);
        if (scheme.size(freeCount) <= (i == 0 ? room : spare)) {
          stencils.add(derivatives.stencil(point, scheme));
          room -= scheme.size(freeCount);
        }
      }
    }
    if (restored.length > 0) {
      points.add(restored);
    }
    return new PointsAndProbes<>(points, stencils);
  }

  private double[] pointOnLine(double length) {
    double[] step = p;
    if (correction.length > 0) {
      step = p.clone();
      Vectors.axpy(length, correction, step);
    }
    return Vectors.moved(box, current.point(), length, step);
  }

  private int maxTrials() {
    return alpha >= 1 ? LENGTHS.length + newtonSteps.length : MAX_BACKTRACKING_TRIALS;
  }

  /** Newton steps alternate with the line's, and the kind that did best last time goes first. */
  private boolean isNewton(int trial) {
    return newtonSteps.length > 0 && (trial % 2 == 0) == newtonLeads;
  }

  private int rank(int trial) {
    return newtonSteps.length > 0 ? trial / 2 : trial;
  }

  /** Returns a trial's step length. Once the line search has backtracked, none exceeds alpha. */
  private double length(int trial) {
    if (alpha >= 1) {
      return alpha * LENGTHS[rank(trial)];
    }
    double length = alpha;
    for (int i = 0; i < trial; i++) {
      length *= SHRINK;
    }
    return length;
  }

  @Override
  @SuppressWarnings("unchecked") // It is what ask returned.
  public boolean tell(Generation asked, EvaluatedGeneration evaluated) {
    PointsAndProbes<Stencil> generation = (PointsAndProbes<Stencil>) asked;
    int trials = generation.points().size();
    if (restored.length > 0 && trials > 0) {
      offer(EvaluatedPoint.of(evaluated, --trials, context));
      restored = new double[0];
    }
    if (alpha > 0) {
      return tellTrials(generation, evaluated, trials);
    }
    derivatives.estimate(current, generation.probes().get(0), evaluated, generation.offset(0));
    return beginLineSearch();
  }

  private boolean beginLineSearch() {
    SearchDirection direction = rule.direction(current, derivatives);
    p = direction.p();
    slope = direction.slope();
    correction = rule.predictedCorrection(current, derivatives).orElse(new double[0]);
    newtonSteps = rule.newtonSteps(current, derivatives, LENGTHS);
    lineBest = current;
    lineGenerations = 0;
    alpha = 1;
    if (!(slope < 0 && Vectors.isFinite(p))) {
      return endLineSearch();
    }
    return !isOutOfReach();
  }

  /** Returns whether the gains have become too small to get below the value to beat. */
  private boolean isOutOfReach() {
    double gap = Math.min(current.value(), rule.merit(current)) - valueToBeat;
    double modest =
        MODEST_GAIN * Math.min(Math.abs(valueToBeat), Math.abs(startValue - valueToBeat));
    return !movesIntegers
        && gap >= 0
        && feasibleValue() >= valueToBeat
        && Math.max(Vectors.maxNorm(recentGains), -slope) < gap / REMAINING_GAINS + modest;
  }

  private boolean tellTrials(
      PointsAndProbes<Stencil> generation, EvaluatedGeneration evaluated, int count) {
    lineGenerations++;
    double merit = rule.merit(current);
    EvaluatedPoint[] trials = new EvaluatedPoint[count];
    double[] merits = new double[count];
    int lowest = 0;
    int probed = 0;
    int shortest = isNewton(0) && count > 1 ? 1 : 0;
    for (int i = 0; i < count; i++) {
      trials[i] = EvaluatedPoint.of(evaluated, i, context);
      offer(trials[i]);
      merits[i] = trials[i].isFinite() ? rule.merit(trials[i]) : Double.POSITIVE_INFINITY;
      lowest = merits[i] < merits[lowest] ? i : lowest;
      probed = i < generation.probes().size() ? lowest : probed;
      shortest = !isNewton(i) && length(i) < length(shortest) ? i : shortest;
    }
    double earlier = rule.merit(lineBest);
    double gain = merit - Math.min(earlier, merits[lowest]);
    boolean hasStencil =
        gain > 0
            && !generation.probes().isEmpty()
            && merit - merits[probed] >= SUFFICIENT_GAIN * gain;
    int chosen = hasStencil ? probed : lowest;
    boolean improved = hasStencil || merits[lowest] < earlier;
    double bestLength = length(chosen);
    double shortestLength = length(shortest);
    if (improved) {
      lineBest = trials[chosen];
      rule.choose(bestLength);
      newtonLeads = newtonSteps.length > 0 ? isNewton(lowest) : newtonLeads;
    }
    newtonSteps = new double[0][];
    if (hasStencil) {
      return endLineSearch() && reuseStencil(trials[probed], generation, probed, evaluated);
    }
    if (merits[0] >= merit && (gain <= 0 || bestLength < SHRINK) && tryCorrection(trials[0])) {
      return true;
    }
    if (gain > 0) {
      boolean refines =
          improved
              && count < SPARE_TRIALS
              && generation.probes().isEmpty()
              && rule.allowsLongerStep();
      return (refines && refine(bestLength, gain, earlier < merit)) || endLineSearch();
    }
    return backtrack(shortestLength, merits[shortest] - merit) || endLineSearch();
  }

  /** Begins the next iteration at once, if the stencil around a trial is the one that it needs. */
  private boolean reuseStencil(
      EvaluatedPoint trial,
      PointsAndProbes<Stencil> generation,
      int index,
      EvaluatedGeneration evaluated) {
    Stencil stencil = generation.probes().get(index);
    if (!Arrays.equals(current.point(), trial.point())
        || (central && stencil.scheme() == DifferenceScheme.FORWARD)) {
      return true;
    }
    derivatives.estimate(current, stencil, evaluated, generation.offset(index));
    return beginLineSearch();
  }

  /**
   * Picks another step length after a success, where that promises more for its round than a new
   * gradient does for its many. Returns whether it did.
   */
  private boolean refine(double length, double gain, boolean refined) {
    if (refined) {
      alpha = GROW * length;
      return length > 1;
    }
    double ratio = gain / (-slope * length);
    if (ratio > STEEP_GAIN) {
      alpha = GROW * length;
      return length >= 1;
    }
    // The minimum of the parabola through the slope and the trial, and what more it would gain.
    alpha = length / (2 * (1 - ratio));
    double furtherGain = 1 / (4 * ratio * (1 - ratio)) - 1;
    return furtherGain * freeCount > MIN_REFINEMENT * slots
        && gain > NEGLIGIBLE_GAIN * Math.abs(current.value());
  }

  private void offer(EvaluatedPoint point) {
    Individual offered = point.individual();
    if (point.isFinite() && offered.betterThan(best.individual(), Ranking.STRICT)) {
      boolean barely = offered.violation() > SIGNIFICANT_REDUCTION * best.individual().violation();
      idleIterations = barely ? idleIterations : 0;
      best = point;
    }
  }

  /** Returns the best feasible value so far; infinite if there is none. */
  private double feasibleValue() {
    return best.individual().violation() == 0 ? best.value() : Double.POSITIVE_INFINITY;
  }

  private boolean tryCorrection(EvaluatedPoint trial) {
    Optional<double[]> corrected =
        lineGenerations == 1 && correction.length == 0 && trial.isFinite()
            ? rule.secondOrderCorrection(current, trial, derivatives)
            : Optional.empty();
    correction = corrected.orElse(correction);
    return corrected.isPresent();
  }

  /**
   * Shortens a failed step to the minimum of the parabola through the slope and the merit's rise,
   * by a factor from 0.1 to 0.5. Returns whether the step is still long enough to try.
   */
  private boolean backtrack(double length, double rise) {
    double predictedGain = -slope * length;
    double factor = predictedGain / (2 * (rise + predictedGain));
    alpha = length * (factor > 0.1 ? Math.min(0.5, factor) : 0.1);
    boolean reachesInteger =
        !movesIntegers
            || IntStream.range(0, p.length)
                .anyMatch(j -> box.isDiscrete(j) && Math.abs(alpha * p[j]) * box.width(j) >= 0.5);
    return reachesInteger && alpha > MIN_ALPHA && -slope * alpha > Math.ulp(rule.merit(current));
  }

  /** Moves to the line's best point. Returns whether another iteration is worth its cost. */
  private boolean endLineSearch() {
    double merit = rule.merit(current);
    double gain = merit - rule.merit(lineBest);
    recentGains[iteration % RECENT_ITERATIONS] = gain;
    double negligible = NEGLIGIBLE_GAIN * Math.abs(merit);
    boolean progressed = gain > negligible;
    boolean stuck = !(gain > 0);
    poorIterations = progressed ? 0 : poorIterations + 1;
    if (stuck && movesIntegers) {
      return false;
    }
    if (!progressed
        && central
        && -slope < negligible
        && derivatives.isStationary(negligible)
        && lineBest.individual().violation() == 0) {
      return false;
    }
    if (!stuck && !movesIntegers && lineBest.individual().violation() > 0) {
      restored =
          rule.restoredPoint(current, lineBest, derivatives, feasibleValue()).orElse(restored);
    }
    if (stuck && central) {
      rule.reset();
    }
    central |= !progressed;
    current = lineBest;
    alpha = 0;
    iteration++;
    idleIterations++;
    boolean ends = poorIterations >= MAX_POOR_ITERATIONS;
    boolean wandered =
        !movesIntegers
            && rule.merit(current) > rule.merit(best) + negligible
            && best.individual().violation() == 0;
    if (wandered && (ends || idleIterations % IDLE_BEFORE_RETURN == 0)) {
      current = best;
      rule.choose(0);
      poorIterations = 0;
      ends = false;
    }
    return !ends && idleIterations < MAX_IDLE_ITERATIONS + freeCount;
  }

  /**
   * With rounded integers the iterate may be just infeasible, and yet far nearer the optimum than
   * the best point is.
   */
  @Override
  public Optional<EvaluatedPoint> nextStart() {
    return movesIntegers ? Optional.of(current) : Optional.empty();
  }

  @Override
  public void persist(State state) {
    current = current.persisted(state.child("here"));
    lineBest = lineBest.persisted(state.child("found"));
    p = state.of("step", p);
    correction = state.of("correction", correction);
    idleIterations = state.of("idleIterations", idleIterations);
    newtonSteps = state.of("newtonSteps", newtonSteps);
    newtonLeads = state.of("newtonLeads", newtonLeads);
    restored = state.of("restored", restored);
    best = best.persisted(state.child("best"));
    startValue = state.of("startValue", startValue);
    recentGains = state.of("recentGains", recentGains);
    alpha = state.of("length", alpha);
    lineGenerations = state.of("trials", lineGenerations);
    iteration = state.of("iteration", iteration);
    poorIterations = state.of("setbacks", poorIterations);
    central = state.of("central", central);
    derivatives.persist(state.child("derivatives"));
    State ruleState = state.child("rule");
    rule.persist(ruleState);
    slope = ruleState.of("slope", slope);
  }
}
