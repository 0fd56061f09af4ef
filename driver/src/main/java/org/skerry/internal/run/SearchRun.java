package org.skerry.internal.run;

import java.util.Arrays;
import java.util.List;
import org.skerry.internal.evaluation.Evaluator;
import org.skerry.internal.evaluation.Round;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.model.Scores;
import org.skerry.internal.model.Scratch;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.random.Keys;
import org.skerry.internal.search.Batch;
import org.skerry.internal.search.Generation;
import org.skerry.internal.search.Member;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.state.Persistent;
import org.skerry.internal.state.State;

/**
 * The one loop: ask, score, tell. It serves a whole master-worker run, or one island.
 *
 * <p>Where the budget ends within a generation, the scores so far wait here untold, so that a
 * larger budget later gives the bits of a run that had it from the start.
 */
public final class SearchRun implements Persistent {
  private final int island;
  private final int dimension;
  private final long budget;
  private final long noiseRoot;
  private final Search search;
  private final Selection selection;
  private final Ledger ledger;
  private final Scratch scratch = new Scratch();
  private Scores scores;
  private int scored;

  public SearchRun(Problem problem, Plan plan, int island, Observer observer) {
    Seat seat = new Seat(problem, plan, island);
    SearchContext context = seat.context();
    this.island = island;
    this.dimension = context.dimension();
    this.budget = seat.budget();
    this.noiseRoot = seat.noiseRoot();
    this.search = dimension == 0 ? new OnlyPoint() : plan.algorithm(island).start(context);
    this.selection = new Selection(plan, context);
    this.ledger = new Ledger(context.box(), observer);
    this.scores = new Scores(0, problem.responses());
  }

  public Tally tally() {
    return ledger.tally();
  }

  public boolean hasBudget() {
    return tally().evaluations() < budget;
  }

  /**
   * Scores one generation, or what the budget allows of it. An evaluator's exception leaves the run
   * as it was.
   */
  public void step(Evaluator evaluator) {
    step(evaluator, History.NONE);
  }

  void step(Evaluator evaluator, History history) {
    Round round = nextRound();
    Generation points = evaluator.evaluate(round, scores);
    Batch batch = new Batch(points, dimension, scores, Ranking.STRICT, scratch);
    ledger.count(batch, scores, round.from(), round.to());
    scored = round.to() % scores.size();
    if (scored == 0) {
      ledger.look(points, history);
      search.tell(selection.ranked(batch, round.firstEvaluation()));
      ledger.endGeneration(search, history);
    }
  }

  /** Returns what the next {@link #step} will score. */
  public Round nextRound() {
    Generation generation = search.ask();
    if (scores.size() != generation.size()) {
      scores = new Scores(generation.size(), scores.width());
    }
    long before = tally().evaluations() - scored;
    return new Round(
        generation,
        scored,
        (int) Math.min(generation.size(), budget - before),
        island,
        before,
        noiseRoot);
  }

  List<Member> emigrants(int count) {
    return tally().batches() == 0
        ? List.of()
        : search.emigrants(count).stream().filter(member -> !member.failed()).toList();
  }

  void immigrate(List<Member> migrants) {
    // Migrants would change the candidates of a generation that is half scored.
    if (scored == 0 && tally().batches() > 0 && !migrants.isEmpty()) {
      search.immigrate(migrants);
    }
  }

  @Override
  public void persist(State state) {
    search.persist(state.child("search"));
    selection.persist(state.child("selection"));
    ledger.persist(state.child("tally"));
    double[] values = state.of("values", Arrays.copyOf(scores.values(), scored));
    double[] violations = state.of("violations", Arrays.copyOf(scores.violations(), scored));
    double[] responses =
        state.of("responses", Arrays.copyOf(scores.responses(), scored * scores.width()));
    long[] fingerprint = state.of("candidates", fingerprint(scored));
    if (state.restoring() && values.length > 0) {
      // A search that plans by its budget may ask for other candidates under a larger one.
      boolean same =
          values.length < search.ask().size()
              && Arrays.equals(fingerprint, fingerprint(values.length));
      scored = same ? values.length : 0;
      scores = new Scores(search.ask().size(), scores.width());
      System.arraycopy(values, 0, scores.values(), 0, scored);
      System.arraycopy(violations, 0, scores.violations(), 0, scored);
      System.arraycopy(responses, 0, scores.responses(), 0, scored * scores.width());
    }
  }

  private long[] fingerprint(int count) {
    long[] hashes = new long[count];
    double[] point = new double[count == 0 ? 0 : dimension];
    Generation generation = count == 0 ? null : search.ask();
    for (int i = 0; generation != null && i < count; i++) {
      generation.build(i, point, scratch);
      for (double coordinate : point) {
        hashes[i] = Keys.at(hashes[i], Double.doubleToLongBits(coordinate));
      }
    }
    return hashes;
  }
}
