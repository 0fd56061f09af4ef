package org.skerry.internal.evaluation;

import org.skerry.internal.model.Problem;
import org.skerry.internal.model.Scorer;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.search.Generation;

/** Builds and scores candidates on the calling thread. The problem's model must be open. */
public final class Worker implements Evaluator {
  /**
   * Short points are built in blocks of this many numbers and then scored, since reading a point
   * that is still being stored stalls the processor. A block fits the first-level cache.
   */
  private static final int BLOCK_NUMBERS = 1024;

  private final Scorer scorer;
  private final int block;
  private final Scratch scratch = new Scratch();
  private final double[] point;
  private final KeptPoints kept;

  public Worker(Problem problem) {
    this.scorer = new Scorer(problem);
    this.point = new double[problem.space().box().dimension()];
    this.block = Math.max(1, BLOCK_NUMBERS / Math.max(1, point.length));
    this.kept = new KeptPoints(point.length);
  }

  @Override
  public Generation evaluate(Round round, Scores scores) {
    if (!kept.prepare(round)) {
      score(round, scores, 0);
      return round.generation();
    }
    scoreAndKeep(round, scores, kept);
    return kept;
  }

  /** Scores candidate i into row {@code i - offset}, and keeps no point. */
  public void score(Round round, Scores scores, int offset) {
    Generation generation = round.generation();
    for (int i = round.from(); i < round.to(); i++) {
      generation.build(i, point, scratch);
      scorer.score(point, round.noiseKey(i), scores, i - offset);
    }
  }

  void scoreAndKeep(Round round, Scores scores, KeptPoints into) {
    Generation generation = round.generation();
    for (int from = round.from(); from < round.to(); from += block) {
      int to = Math.min(round.to(), from + block);
      for (int i = from; i < to; i++) {
        generation.build(i, into.row(i), scratch);
      }
      for (int i = from; i < to; i++) {
        scorer.score(into.row(i), round.noiseKey(i), scores, i);
      }
    }
  }
}
