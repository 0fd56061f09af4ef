package org.skerry.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.results.RunRecord;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;
import org.skerry.internal.storage.StateFile;

/**
 * Folders that formats 1 and 2 stored, for every algorithm and mode, must open in every later
 * version. Never make the archives anew.
 */
class StoredFormatTest {
  private static final List<String> FORMATS = List.of("format-1", "format-2");
  private static final List<String> KEPT =
      List.of("best", "evaluations", "failedEvaluations", "generations");
  private static final String RESTARTS = "the search restarts from the run's best points";

  /** The algorithms whose states have had new versions, as have those of the local searches. */
  private static final List<String> CHANGED = List.of("auto", "surrogate", "cc", "shade-ils");

  @TempDir Path root;

  private static ZipInputStream archive(String format) {
    return new ZipInputStream(StoredFormatTest.class.getResourceAsStream(format + ".zip"));
  }

  /** Unpacks a format's files whose names begin so, and returns that path. */
  private Path unpack(String format, String prefix) throws IOException {
    try (ZipInputStream zip = archive(format)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().startsWith(prefix)) {
          Path file = root.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
    return root.resolve(prefix);
  }

  private static List<Arguments> runs(boolean finished) throws IOException {
    List<Arguments> runs = new ArrayList<>();
    for (String format : FORMATS) {
      try (ZipInputStream zip = archive(format)) {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          String[] path = entry.getName().split("/", -1);
          if (entry.getName().endsWith("/inputs.bin")
              && path[1].matches("(interrupted|killed)-.*") != finished) {
            runs.add(Arguments.of(format, path[1]));
          }
        }
      }
    }
    return runs;
  }

  static List<Arguments> finishedRuns() throws IOException {
    return runs(true);
  }

  static List<Arguments> unfinishedRuns() throws IOException {
    return runs(false);
  }

  /**
   * format-1.txt has what the release itself gave for each folder: a checksum of its tables as they
   * are stored, and one after a raised budget. Only the second may change, with an algorithm.
   * Format 2's archive holds the tables themselves.
   */
  @ParameterizedTest
  @MethodSource("finishedRuns")
  void aRunOpensWholeAndGoesOn(String format, String name) throws IOException {
    Path folder = unpack(format, "runs/" + name + "/");
    JsonObject stored = Invocation.result(folder);
    String[] pinned =
        format.equals("format-1") ? pinned(name) : new String[] {name, tables(folder)};
    String err = Invocation.of("resume", folder).assertExit(0).err();
    boolean mayRestart =
        name.equals("polish") || CHANGED.contains(stored.get("algorithm").getAsString());
    assertThat(err.lines().filter(line -> line.contains("warning")))
        .allMatch(line -> mayRestart && line.contains(RESTARTS));
    assertKept(stored, folder);
    assertThat(tables(folder)).isEqualTo(pinned[1]);

    assertGoesOn(folder, "local[1]");
    if (pinned.length > 2 && !err.contains(RESTARTS)) {
      assertThat(checksum(folder, "history.csv")).isEqualTo(pinned[2]);
    }
  }

  /** These runs drew their seeds, so a new run like them would plan for the cluster. */
  @ParameterizedTest
  @ValueSource(strings = {"simulator-es", "simulator-l-shade"})
  void aRunKeepsItsPopulationOnAWideCluster(String name) throws IOException {
    Path folder = unpack("format-2", "runs/" + name + "/");
    assertGoesOn(folder, "local[8]");
    assertThat(folder.resolve("history.csv"))
        .hasSameTextualContentAs(unpack("format-2", "raised/" + name + ".csv"));
  }

  @ParameterizedTest
  @MethodSource("unfinishedRuns")
  void anUnfinishedRunKeepsWhatItPaidForAndGoesOn(String format, String name) throws IOException {
    Path folder = unpack(format, "runs/" + name + "/");
    JsonObject stored = Invocation.result(folder);
    RunRecord opened = RunRecord.load(Folder.at(folder.toString()), Assertions::fail);
    assertThat(opened.statistics().evaluations()).isEqualTo(stored.get("evaluations").getAsLong());
    assertThat(opened.statistics().best().value()).isEqualTo(bestValue(stored));

    assertGoesOn(folder, "local[4]");
  }

  /** As a later release would find them, once their algorithm has changed. */
  @ParameterizedTest
  @MethodSource("finishedRuns")
  void aRunWhoseSearchIsUnreadableKeepsEverythingElse(String format, String name)
      throws IOException {
    Path folder = unpack(format, "runs/" + name + "/");
    JsonObject stored = Invocation.result(folder);
    String tables = format.equals("format-1") ? pinned(name)[1] : tables(folder);
    renameSearches(folder);

    assertThat(Invocation.of("resume", folder).assertExit(0).err()).containsOnlyOnce(RESTARTS);
    assertKept(stored, folder);
    assertThat(tables(folder)).isEqualTo(tables);
    assertThat(assertGoesOn(folder, "local[4]").err()).doesNotContain(RESTARTS);
  }

  private static void assertKept(JsonObject stored, Path folder) throws IOException {
    for (String field : KEPT) {
      assertThat(Invocation.result(folder).get(field)).isEqualTo(stored.get(field));
    }
  }

  /**
   * Resumes for 100 more evaluations, which must add to the folder's tables and take nothing away.
   */
  private static Invocation assertGoesOn(Path folder, String master) throws IOException {
    JsonObject before = Invocation.result(folder);
    List<String> history = Files.readAllLines(folder.resolve("history.csv"));
    Path journal = folder.resolve("evaluations.csv");
    List<String> evaluations = Files.exists(journal) ? Files.readAllLines(journal) : List.of();
    long raised = before.get("evaluations").getAsLong() + 100;

    Invocation resumed =
        Invocation.of("resume", folder, "--master", master, "--set", "search.evaluations=" + raised)
            .assertExit(0);
    JsonObject after = Invocation.result(folder);
    assertThat(after.get("evaluations").getAsLong()).isEqualTo(raised);
    assertThat(bestValue(after)).isLessThanOrEqualTo(bestValue(before));
    // A row with no diversity closes a history, and is no sample.
    assertThat(Files.readAllLines(folder.resolve("history.csv")))
        .containsAll(history.stream().filter(row -> !row.endsWith(",,,,")).toList());
    if (!evaluations.isEmpty()) {
      assertThat(Files.readAllLines(journal)).hasSize((int) raised + 1).containsAll(evaluations);
    }
    return resumed;
  }

  private static double bestValue(JsonObject result) {
    return result.getAsJsonObject("best").get("value").getAsDouble();
  }

  private static String[] pinned(String name) throws IOException {
    try (InputStream file = StoredFormatTest.class.getResourceAsStream("format-1.txt")) {
      return new String(file.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(name + " "))
          .findFirst()
          .orElseThrow()
          .split(" ", -1);
    }
  }

  private static String tables(Path folder) throws IOException {
    return checksum(folder, "history.csv", "evaluations.csv");
  }

  private static void renameSearches(Path folder) {
    StateFile file = new StateFile(Folder.at(folder.toString()), "checkpoint");
    List<Persistent> parts = new ArrayList<>();
    for (byte[] part : file.read(Integer.MAX_VALUE, Assertions::fail).orElseThrow()) {
      parts.add(
          new Persistent() {
            @Override
            public void persist(State state) {}

            @Override
            public byte[] save() {
              return new String(part, ISO_8859_1)
                  .replace("\0search\t", "\0former\t")
                  .getBytes(ISO_8859_1);
            }
          });
    }
    file.write(parts);
  }

  private static String checksum(Path folder, String... files) throws IOException {
    CRC32C checksum = new CRC32C();
    for (String file : files) {
      if (Files.exists(folder.resolve(file))) {
        checksum.update(Files.readAllBytes(folder.resolve(file)));
      }
    }
    return Long.toHexString(checksum.getValue());
  }

  @ParameterizedTest
  @FieldSource("FORMATS")
  void aSweepKeepsItsRunsAndDoesTheMissingOnes(String format) throws IOException {
    Path folder = unpack(format, "sweep");
    List<String> stored = Files.readAllLines(folder.resolve("runs.csv"));
    Invocation.of("sweep", root.resolve("sweep.toml"), "--out", folder, "--set", "runs=3")
        .assertExit(0);
    assertThat(Files.readAllLines(folder.resolve("runs.csv")))
        .containsAll(stored)
        .hasSizeGreaterThan(stored.size());
  }
}
