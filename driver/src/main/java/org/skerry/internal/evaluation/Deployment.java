package org.skerry.internal.evaluation;

import java.io.Serializable;
import org.skerry.internal.model.Problem;

/** A run's problem as tasks carry it: a handle, through which each executor fetches it once. */
public record Deployment(long run, Cluster.Shared<Problem> problem) implements Serializable {
  /** Returns the problem's site in the calling JVM. */
  public Site site() {
    return Site.open(run, problem::get);
  }
}
