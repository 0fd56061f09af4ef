package org.skerry.internal.run;

import org.jspecify.annotations.Nullable;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.search.Batch;
import org.skerry.internal.search.EpsilonLevel;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.state.Persistent;
import org.skerry.internal.state.State;

/** Gives every algorithm the constraint handling that the user chose. */
final class Selection implements Persistent {
  /** The share of the budget over which the allowance for violations shrinks to none. */
  private static final double EPSILON_SPAN = 0.5;

  private final @Nullable EpsilonLevel level;

  Selection(Plan plan, SearchContext context) {
    boolean relaxed =
        plan.constraintHandling() == Plan.ConstraintHandling.EPSILON
            && context.traits().constraints() > 0;
    this.level =
        relaxed ? new EpsilonLevel((long) (EPSILON_SPAN * (double) context.budget())) : null;
  }

  Batch ranked(Batch batch, long evaluations) {
    return level == null ? batch : batch.withRanking(level.rankingFor(batch, evaluations));
  }

  @Override
  public void persist(State state) {
    if (level != null) {
      level.persist(state);
    }
  }
}
