package org.skerry.spark;

import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.skerry.internal.evaluation.Cluster;

/**
 * A Spark cluster to optimize on.
 *
 * <pre>{@code
 * Result result = optimizer.on(SparkCluster.of(context)).run();
 * }</pre>
 */
public final class SparkCluster {
  private final Cluster executors;

  private SparkCluster(Cluster executors) {
    this.executors = executors;
  }

  /**
   * Returns the cluster of the caller's context, with whatever serializer it has. Skerry never
   * stops the context.
   */
  public static SparkCluster of(JavaSparkContext context) {
    return new SparkCluster(new SparkExecutors(context));
  }

  /**
   * Not public API: returns the executors of a context that starts at its first use and stops when
   * they are closed.
   */
  public static Cluster internalLaunch(
      String master, List<String> jars, Map<String, String> settings, Runnable beforeSpark) {
    return new SparkExecutors(
        master,
        () -> {
          beforeSpark.run();
          return OwnContext.configure(master, jars, settings);
        });
  }

  /** Not public API: silences Spark and Hadoop, unless the user has configured logging. */
  public static void internalSilence() {
    QuietLogs.install();
  }

  /** Not public API: returns the executors as the run loop uses them. */
  public Cluster internalExecutors() {
    return executors;
  }
}
