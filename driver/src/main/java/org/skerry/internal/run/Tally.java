package org.skerry.internal.run;

import java.io.Serializable;
import java.util.List;
import org.skerry.internal.evaluation.Evaluation;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.Member;
import org.skerry.internal.state.State;

/**
 * Where a search, or a whole archipelago, stands.
 *
 * @param batches whole generations scored, the first population included
 * @param lastGain the generation in which the best point was found
 * @param best in the search's sign; {@link Member#failed} where nothing has succeeded
 * @param responses the best point's constraints and outputs
 * @param firstFailure the cause of the first failed evaluation, or empty
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tally(
    long evaluations,
    long failures,
    long batches,
    long lastGain,
    Member best,
    double[] responses,
    String firstFailure)
    implements Serializable {
  static final Tally EMPTY = new Tally(0, 0, 0, 0, Member.NONE, new double[0], "");

  /** Returns the whole generations after the first population. */
  public long generations() {
    return Math.max(0, batches - 1);
  }

  static Tally sum(List<Tally> tallies) {
    Tally sum = tallies.get(0);
    for (Tally next : tallies.subList(1, tallies.size())) {
      boolean foundEarlier =
          !sum.best.betterThan(next.best, Ranking.STRICT) && next.lastGain < sum.lastGain;
      Tally leader = foundEarlier || next.best.betterThan(sum.best, Ranking.STRICT) ? next : sum;
      sum =
          new Tally(
              sum.evaluations + next.evaluations,
              sum.failures + next.failures,
              Math.max(sum.batches, next.batches),
              leader.lastGain,
              leader.best,
              leader.responses,
              sum.firstFailure.isEmpty() ? next.firstFailure : sum.firstFailure);
    }
    return sum;
  }

  /** Returns this tally with the counts and the best point of a journal that is ahead of it. */
  Tally with(List<Evaluation> journal) {
    Member leader = best;
    double[] leaderResponses = responses;
    for (Evaluation evaluation : journal) {
      if (evaluation.member().betterThan(leader, Ranking.STRICT)) {
        leader = evaluation.member();
        leaderResponses = evaluation.responses();
      }
    }
    List<String> causes =
        journal.stream()
            .filter(evaluation -> evaluation.member().failed())
            .map(Evaluation::cause)
            .toList();
    String cause = firstFailure.isEmpty() && !causes.isEmpty() ? causes.get(0) : firstFailure;
    return new Tally(
        journal.size(), causes.size(), batches, lastGain, leader, leaderResponses, cause);
  }

  Tally afterGeneration() {
    return new Tally(evaluations, failures, batches + 1, lastGain, best, responses, firstFailure);
  }

  Tally persisted(State state) {
    return new Tally(
        state.of("evaluations", evaluations),
        state.of("failures", failures),
        state.of("batches", batches),
        state.of("lastGain", lastGain),
        best.persisted(state.child("best")),
        state.of("responses", responses),
        state.of("firstFailure", firstFailure));
  }
}
