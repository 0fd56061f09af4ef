package org.skerry.internal.algorithm.local;

import java.util.Optional;
import org.skerry.internal.random.RandomStream;
import org.skerry.internal.search.EvaluatedGeneration;
import org.skerry.internal.search.Generation;
import org.skerry.internal.storage.Persistent;

/** One local optimization method, run from an evaluated point until it can do no more. */
interface LocalMethod extends Persistent {
  /** Discards any earlier run. Returns whether there is something to try from this point. */
  boolean begin(EvaluatedPoint start);

  /** Returns the next candidates, and changes nothing. */
  Generation ask(RandomStream random);

  /** Takes the scores of what was asked for. Returns whether there is more to try. */
  boolean tell(Generation asked, EvaluatedGeneration evaluated);

  /** Lets the method end early once it is clear that it will not get below this value. */
  default void mustBeat(double value) {}

  /** Returns where the next method should go on, if not from the best point. */
  default Optional<EvaluatedPoint> nextStart() {
    return Optional.empty();
  }
}
