package org.skerry.internal.run;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.evaluation.Evaluator;
import org.skerry.internal.evaluation.Site;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Limits;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.search.Member;
import org.skerry.internal.state.Persistent;
import org.skerry.internal.state.State;

/**
 * One island: live while it evolves, packed into bytes to travel. What migration needs is kept
 * beside the bytes, so the driver never unpacks an island that evolves elsewhere.
 */
final class Island implements Persistent, Serializable {
  private static final long serialVersionUID = 1;
  private static final byte[] UNSTARTED = new byte[0];

  /**
   * How far islands are to go.
   *
   * @param batches the count of scored generations at which to stop
   * @param nanos the time after which to stop short
   */
  record Leg(Plan plan, long batches, long nanos) implements Serializable {
    Leg until(long end) {
      return new Leg(plan, end, nanos);
    }

    /** Returns this leg less the time that has passed since {@code start}. */
    Leg after(long start) {
      return new Leg(plan, batches, nanos - (System.nanoTime() - start));
    }
  }

  private final int index;
  private transient @Nullable SearchRun live;
  private byte[] packed = UNSTARTED;
  private Tally tally = Tally.EMPTY;
  private List<Member> arrivals = List.of();
  private List<Member> emigrants = List.of();
  private History fresh;
  private long busyNanos;

  Island(int index, boolean keepsHistory) {
    this.index = index;
    this.fresh = new History(keepsHistory);
  }

  int index() {
    return index;
  }

  Tally tally() {
    return tally;
  }

  List<Member> emigrants() {
    return emigrants;
  }

  /** Returns how long the last leg took. */
  long busyNanos() {
    return busyNanos;
  }

  /** Takes migrants, who join at the start of the next leg. */
  void receive(List<Member> migrants) {
    arrivals = migrants;
  }

  /** Returns the history since the last call. */
  History drainHistory() {
    History drained = fresh;
    fresh = new History(drained.samples());
    return drained;
  }

  /** Returns whether this island has yet to reach the end of a leg. */
  boolean isShortOf(long batches, Problem problem, Plan plan) {
    Member best = tally.best();
    return tally.batches() < batches
        && tally.evaluations() < new Seat(problem, plan, index).budget()
        && !plan.limits().met(problem, best.value(), best.violation());
  }

  /** Sails with the calling thread as the evaluator. */
  void sail(Site site, Leg leg) {
    site.withWorker(
        worker -> {
          sail(site.problem(), leg, worker);
          return this;
        });
  }

  void sail(Problem problem, Leg leg, Evaluator evaluator) {
    long start = System.nanoTime();
    SearchRun run = unpack(problem, leg.plan);
    run.immigrate(arrivals);
    arrivals = List.of();
    boolean timed = leg.plan.limits().nanos() != Limits.NONE;
    while (isShortOf(leg.batches, problem, leg.plan)
        && (!timed || System.nanoTime() - start < leg.nanos)) {
      if (Thread.interrupted()) {
        throw new CancellationException("interrupted");
      }
      run.step(evaluator, fresh);
      tally = run.tally();
    }
    emigrants = run.emigrants(leg.plan.islands().migrants());
    busyNanos = System.nanoTime() - start;
  }

  /** Returns a packed twin. A task works on one, so that a retry starts from the same state. */
  Island packedCopy() {
    if (live != null) {
      packed = live.save();
      live = null;
    }
    Island copy = new Island(index, fresh.samples());
    copy.packed = packed;
    copy.tally = tally;
    copy.arrivals = arrivals;
    copy.emigrants = emigrants;
    copy.busyNanos = busyNanos;
    copy.fresh.addAll(fresh);
    return copy;
  }

  private SearchRun unpack(Problem problem, Plan plan) {
    if (live == null) {
      live = new SearchRun(problem, plan, index, Observer.SILENT);
      if (packed.length > 0) {
        live.restore(packed);
      }
      packed = UNSTARTED;
    }
    return live;
  }

  @Override
  public void persist(State state) {
    byte[] saved = state.of("run", live == null ? packed : live.save());
    if (state.restoring()) {
      packed = saved;
    }
    tally = tally.persisted(state.child("tally"));
    arrivals = Member.persisted(arrivals, state.child("arrivals"));
    emigrants = Member.persisted(emigrants, state.child("emigrants"));
  }
}
