package org.skerry.internal.evaluation;

/** An evaluator that knows what its candidates cost. */
interface TimedEvaluator extends Evaluator {
  /**
   * Returns the time that one thread lately took to build and score a candidate; NaN before the
   * first.
   */
  double nanosEach();
}
