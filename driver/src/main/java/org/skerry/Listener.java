package org.skerry;

/** Watches a run, on the thread that started it. */
@FunctionalInterface
public interface Listener {
  /** Takes the result so far, and returns false to stop the run. */
  boolean goOn(Result soFar);
}
