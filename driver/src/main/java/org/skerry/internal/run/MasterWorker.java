package org.skerry.internal.run;

import java.util.List;
import org.skerry.internal.evaluation.Evaluator;
import org.skerry.internal.state.Persistent;

/** One search on the driver, whose generations an evaluator spreads out. */
final class MasterWorker implements Course {
  private final SearchRun run;
  private final Evaluator evaluator;
  private final History history;

  MasterWorker(SearchRun run, Evaluator evaluator, History history) {
    this.run = run;
    this.evaluator = evaluator;
    this.history = history;
  }

  @Override
  public void advance(long nanosLeft) {
    run.step(evaluator, history);
  }

  @Override
  public Tally tally() {
    return run.tally();
  }

  @Override
  public boolean hasBudget() {
    return run.hasBudget();
  }

  @Override
  public List<Persistent> parts() {
    return List.of(run);
  }
}
