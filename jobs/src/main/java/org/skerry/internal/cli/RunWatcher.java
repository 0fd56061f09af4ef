package org.skerry.internal.cli;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.skerry.internal.model.Problem;
import org.skerry.internal.output.Durations;
import org.skerry.internal.plan.Limits;
import org.skerry.internal.run.Observer;
import org.skerry.internal.run.Outcome;
import org.skerry.internal.run.Tally;

/** Shows a run's progress, notes and warnings. */
final class RunWatcher implements Observer {
  /** The start of a run is mostly warm-up, and says little about the time left. */
  private static final double LEAST_SHARE_FOR_ESTIMATE = 0.002;

  private final Problem problem;
  private final Limits limits;
  private final StatusLine status;
  private final double secondsBefore;
  private final Consumer<Outcome> onCheckpoint;
  private boolean toldFailure;

  RunWatcher(
      Problem problem,
      Limits limits,
      StatusLine status,
      double secondsBefore,
      Consumer<Outcome> onCheckpoint) {
    this.problem = problem;
    this.limits = limits.bounded(problem);
    this.status = status;
    this.secondsBefore = secondsBefore;
    this.onCheckpoint = onCheckpoint;
  }

  @Override
  public boolean progress(Tally tally, double seconds) {
    if (Signals.received()) {
      // An objective may have swallowed the interrupt.
      throw new CancellationException("interrupted");
    }
    if (tally.failures() > 0 && !toldFailure) {
      toldFailure = true;
      warn("an evaluation failed: " + tally.firstFailure());
    }
    if (status.isDue(seconds - secondsBefore)) {
      status.show(seconds - secondsBefore, describe(tally, seconds));
    }
    return true;
  }

  @Override
  public void saved(Outcome outcome) {
    onCheckpoint.accept(outcome);
  }

  @Override
  public void note(String message) {
    status.say(message);
  }

  @Override
  public void warn(String message) {
    status.say("warning: " + message);
  }

  private String describe(Tally tally, double seconds) {
    String best =
        tally.best().failed()
            ? "none"
            : String.format(Locale.ROOT, "%.8g", problem.signed(tally.best().value()));
    String infeasible =
        !tally.best().failed() && tally.best().violation() > 0 ? " (infeasible)" : "";
    double rate = (double) tally.evaluations() / seconds;
    String line =
        String.format(
            Locale.ROOT,
            "%,d evaluations  best %s%s  %s/s",
            tally.evaluations(),
            best,
            infeasible,
            String.format(Locale.ROOT, rate < 100 ? "%.3g" : "%,.0f", rate));
    double done =
        Math.max(
            share((double) tally.evaluations(), limits.evaluations()),
            Math.max(
                share((double) tally.generations(), limits.generations()),
                share(seconds * 1e9, limits.nanos())));
    return done > LEAST_SHARE_FOR_ESTIMATE || (done > 0 && seconds > 60)
        ? line + "  " + Durations.of(seconds * Math.max(0, 1 - done) / done) + " left"
        : line;
  }

  private static double share(double spent, long limit) {
    return limit == Limits.NONE ? 0 : spent / (double) limit;
  }
}
