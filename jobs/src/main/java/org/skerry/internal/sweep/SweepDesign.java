package org.skerry.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.ToNumberPolicy;
import com.google.gson.annotations.SerializedName;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The experiment that a sweep file describes, with wildcards and defaults resolved.
 *
 * <p>{@link SweepLog} stores it as JSON, so the names and the order of the components of this
 * record, and of the records in it, are a released format.
 *
 * @param runs the number of runs of each algorithm on each instance
 */
public record SweepDesign(
    long seed,
    int runs,
    List<BenchmarkCase> cases,
    @SerializedName("contenders") List<AlgorithmConfig> algorithms)
    implements Serializable {
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
          .disableHtmlEscaping()
          .create();

  public long totalRuns() {
    return cases.stream().mapToLong(this::runsOn).sum();
  }

  /** Returns the numbers of slots on which rounds are counted, ascending. */
  public List<Integer> slots() {
    return cases.stream()
        .map(next -> next.rules().slots())
        .filter(Objects::nonNull)
        .distinct()
        .sorted()
        .toList();
  }

  long runsOn(BenchmarkCase benchmarkCase) {
    return (long) benchmarkCase.instances().size() * algorithms.size() * runs;
  }

  byte[] toJson() {
    return GSON.toJson(this).getBytes(UTF_8);
  }

  static SweepDesign fromJson(String json) {
    return GSON.fromJson(json, SweepDesign.class);
  }

  /** Lists the keys in which two versions of a part of a design differ, with both values. */
  static Optional<String> describeChange(Object before, Object after) {
    if (before.equals(after)) {
      return Optional.empty();
    }
    JsonObject old = GSON.toJsonTree(before).getAsJsonObject();
    JsonObject now = GSON.toJsonTree(after).getAsJsonObject();
    return Stream.concat(old.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(old.get(key), now.get(key)))
        .map(key -> key + " was " + show(old.get(key)) + " and is now " + show(now.get(key)))
        .reduce((first, second) -> first + ", " + second);
  }

  private static String show(@Nullable JsonElement value) {
    return value == null ? "not set" : value.toString();
  }
}
