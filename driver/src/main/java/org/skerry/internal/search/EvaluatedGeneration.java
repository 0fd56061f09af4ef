package org.skerry.internal.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.model.Box;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.storage.Evaluation;

/**
 * A generation with its scores. Valid only during the call that receives it: its arrays are reused.
 */
public final class EvaluatedGeneration {
  private final Generation points;
  private final int dimension;
  private final Scores scores;
  private final Ranking ranking;
  private final Scratch scratch;
  private final @Nullable Repairs repairs;

  public EvaluatedGeneration(
      Generation points, int dimension, Scores scores, Ranking ranking, Scratch scratch) {
    this(points, dimension, scores, ranking, scratch, null);
  }

  private EvaluatedGeneration(
      Generation points,
      int dimension,
      Scores scores,
      Ranking ranking,
      Scratch scratch,
      @Nullable Repairs repairs) {
    this.points = points;
    this.dimension = dimension;
    this.scores = scores;
    this.ranking = ranking;
    this.scratch = scratch;
    this.repairs = repairs;
  }

  /** Returns one evaluation as a generation of its own. */
  public static EvaluatedGeneration of(Evaluation evaluation) {
    double[] point = evaluation.point();
    Scores scores = new Scores(1, evaluation.responses().length);
    evaluation.storeIn(scores, 0);
    return new EvaluatedGeneration(
        new GivenPoints(List.<double[]>of(point)),
        point.length,
        scores,
        Ranking.STRICT,
        new Scratch());
  }

  public Scores scores() {
    return scores;
  }

  public int size() {
    return scores.size();
  }

  public double value(int i) {
    return scores.values()[i];
  }

  public double violation(int i) {
    return scores.violations()[i];
  }

  public boolean failed(int i) {
    return scores.failed(i);
  }

  /** Returns constraint k of candidate i: the inequalities come first, then the equalities. */
  public double constraint(int i, int k) {
    return scores.responses()[i * scores.width() + k];
  }

  /** Returns the ordering to select by in this generation. */
  public Ranking ranking() {
    return ranking;
  }

  /** Returns whether candidate i is better than an individual, by this generation's ordering. */
  public boolean beats(int i, Individual other) {
    return ranking.better(value(i), violation(i), other.value(), other.violation());
  }

  /** Returns whether candidate a is better than candidate b, by this generation's ordering. */
  public boolean beats(int a, int b) {
    return ranking.better(value(a), violation(a), value(b), violation(b));
  }

  /** Returns the candidates' indexes, best first. After the first, {@link Repairs} count too. */
  public int[] order() {
    int[] order = ranking.order(scores.values(), scores.violations(), size());
    return repairs == null ? order : repairs.penalize(order, scores);
  }

  public int best() {
    return ranking.best(scores.values(), scores.violations(), size());
  }

  /**
   * Writes candidate i to {@code out}. One that was scored elsewhere is built again, so take all
   * points before changing what the generation reads.
   */
  public void copyPoint(int i, double[] out) {
    points.build(i, out, scratch);
  }

  /** As {@link #copyPoint}, but may save the copy: see {@link Generation#take}. */
  public double[] takePoint(int i, double[] spare) {
    return points.take(i, spare, scratch);
  }

  public Individual individual(int i) {
    double[] point = new double[dimension];
    copyPoint(i, point);
    return new Individual(point, value(i), violation(i));
  }

  public EvaluatedGeneration withRanking(Ranking other) {
    return new EvaluatedGeneration(points, dimension, scores, other, scratch, repairs);
  }

  /**
   * Returns this generation with the {@link Repairs} that led from the proposed points to its own.
   */
  public EvaluatedGeneration repairedFrom(Generation proposed, Box box) {
    Repairs made = Repairs.between(proposed, points, box);
    return new EvaluatedGeneration(points, dimension, scores, ranking, scratch, made);
  }

  /**
   * Returns the scores of an inner generation, whose candidates stand in this one from {@code from}
   * on.
   */
  public EvaluatedGeneration part(int from, Generation inner, int innerDimension) {
    return new EvaluatedGeneration(
        inner,
        innerDimension,
        scores.slice(from, inner.size()),
        ranking,
        scratch.nested(innerDimension),
        repairs == null ? null : repairs.part(from, inner.size()));
  }
}
