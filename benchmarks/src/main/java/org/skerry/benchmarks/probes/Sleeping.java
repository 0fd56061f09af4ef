package org.skerry.benchmarks.probes;

import java.util.concurrent.ThreadLocalRandom;
import org.skerry.problem.Objective;

/**
 * A sphere that sleeps for a time drawn evenly between the properties {@code seconds} and {@code
 * longest}.
 */
public final class Sleeping implements Objective {
  private static final long serialVersionUID = 1;

  private final double shortest = Double.parseDouble(System.getProperty("seconds"));
  private final double longest =
      Double.parseDouble(System.getProperty("longest", Double.toString(shortest)));

  @Override
  public double value(double[] x) throws InterruptedException {
    long millis =
        Math.round(
            1000 * (shortest + (longest - shortest) * ThreadLocalRandom.current().nextDouble()));
    if (millis > 0) {
      Thread.sleep(millis);
    }
    return Plain.sphere(x);
  }
}
