package org.skerry.internal.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.benchmark.Benchmark;
import org.skerry.internal.benchmark.BenchmarkOptions;
import org.skerry.internal.benchmark.Benchmarks;

/**
 * One function at one dimension and one number of slots. Its instances and their runs are pooled in
 * the analysis.
 */
public record BenchmarkCase(
    String benchmark, int dimension, List<Integer> instances, RunRules rules)
    implements Serializable {

  /**
   * The settings that decide how a run on this function goes and what is recorded of it. They are
   * named as in the sweep file.
   *
   * @param target the error at which a run stops
   * @param success the error that counts as solved
   * @param errorsAt the evaluation counts at which errors are recorded, ascending
   * @param benchmarkData a checksum of the data files, where the function has any
   * @param expensive true or absent, so that a design without it is stored as it always was
   */
  public record RunRules(
      boolean shift,
      int rotation,
      @Nullable Long evaluations,
      @Nullable Long generations,
      @Nullable Double target,
      double success,
      List<Long> errorsAt,
      @Nullable String benchmarkData,
      @Nullable Integer slots,
      @Nullable Long rounds,
      @Nullable Boolean expensive)
      implements Serializable {

    /** Returns the most evaluations that the budget and the rounds allow, where either is given. */
    OptionalLong mostEvaluations() {
      Long inRounds = slots == null || rounds == null ? null : Long.valueOf(slots * rounds);
      return Stream.of(evaluations, inRounds)
          .filter(Objects::nonNull)
          .mapToLong(Long::longValue)
          .min();
    }

    /** Returns whether {@link RunByRounds} does the runs. */
    boolean runsByRounds() {
      return slots != null || expensive != null;
    }
  }

  /** Returns a name that is unique in a sweep, such as {@code bbob/f1, 10-D}. */
  public String title() {
    Integer slots = rules.slots;
    return slots == null ? functionTitle() : functionTitle() + ", " + slotsTitle(slots);
  }

  /** Returns the part of the title that is the same on any number of slots. */
  public String functionTitle() {
    return benchmark + ", " + dimension + "-D";
  }

  public static String slotsTitle(int slots) {
    return slots + (slots == 1 ? " slot" : " slots");
  }

  /** Creates an instance of the function. A function that has no instances ignores the number. */
  Benchmark create(int instance, BenchmarkOptions.@Nullable DataFiles data) {
    boolean varies = benchmark.startsWith("bbob/") || rules.shift || rules.rotation > 0;
    return Benchmarks.create(
        benchmark,
        new BenchmarkOptions(
            OptionalInt.of(dimension), varies ? instance : 1, rules.shift, rules.rotation, data));
  }

  BenchmarkCase withDataChecksum(String checksum) {
    return new BenchmarkCase(
        benchmark,
        dimension,
        instances,
        new RunRules(
            rules.shift,
            rules.rotation,
            rules.evaluations,
            rules.generations,
            rules.target,
            rules.success,
            rules.errorsAt,
            checksum,
            rules.slots,
            rules.rounds,
            rules.expensive));
  }
}
