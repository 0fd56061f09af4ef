package org.skerry.internal.run;

import java.io.Serializable;
import java.util.function.IntSupplier;
import org.skerry.internal.model.Problem;
import org.skerry.internal.search.FullRounds;
import org.skerry.internal.settings.Settings;

/**
 * The setting {@code slots}: how many evaluations a run plans to have under way. It is resolved
 * once, when the run first starts, and the run keeps that number on any cluster.
 *
 * @param resolved the number, or {@link #UNRESOLVED}
 */
public record Slots(SlotsSource source, int resolved) implements Serializable {
  public static final int MAX = 100_000;

  /** Also stands for the slots of a run that an earlier release stored. */
  public static final int UNRESOLVED = 0;

  private static final String KEY = "slots";
  private static final String CLUSTER = "cluster";

  /** Where the number comes from. */
  public enum SlotsSource {
    GIVEN,
    CLUSTER,
    /** There is no key, and a seed, which alone is to fix the bits. */
    FIXED_DEFAULT,
    /** There is no key and no seed. */
    CLUSTER_IF_EXPENSIVE
  }

  static Slots read(Settings search, boolean seeded, boolean async) {
    String byDefault =
        "1; if expensive, %s with a seed and \"cluster\" without; \"cluster\" in async mode"
            .formatted(FullRounds.DEFAULT_SLOTS);
    String meaning = "the evaluations to have under way at once, or \"cluster\"";
    Object value = search.raw(KEY, byDefault, meaning).orElse(null);
    if (value == null) {
      SlotsSource unlessAsync =
          seeded ? SlotsSource.FIXED_DEFAULT : SlotsSource.CLUSTER_IF_EXPENSIVE;
      return new Slots(async ? SlotsSource.CLUSTER : unlessAsync, UNRESOLVED);
    }
    if (value instanceof Number) {
      return new Slots(SlotsSource.GIVEN, search.count(KEY, 1, 1, MAX, meaning));
    }
    if (value instanceof String text && text.strip().equalsIgnoreCase(CLUSTER)) {
      return new Slots(SlotsSource.CLUSTER, UNRESOLVED);
    }
    throw search.invalid(
        KEY, "must be a whole number or \"cluster\", but is " + Settings.show(value));
  }

  /** Asks for the cluster's slots only where they are needed, since that may start Spark. */
  Slots resolve(Problem problem, IntSupplier clusterSlots) {
    boolean fromCluster =
        source == SlotsSource.CLUSTER
            || (source == SlotsSource.CLUSTER_IF_EXPENSIVE && problem.function().expensive());
    return new Slots(
        source,
        fromCluster && resolved == UNRESOLVED
            ? Math.min(MAX, clusterSlots.getAsInt())
            : count(problem));
  }

  /** Returns the number, which is the fixed default until it has been resolved. */
  public int count(Problem problem) {
    if (resolved != UNRESOLVED) {
      return resolved;
    }
    return problem.function().expensive() ? FullRounds.DEFAULT_SLOTS : 1;
  }
}
