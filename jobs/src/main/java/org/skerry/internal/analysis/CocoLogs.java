package org.skerry.internal.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.skerry.internal.output.Numbers;
import org.skerry.internal.sweep.ConvergenceTrace;
import org.skerry.internal.sweep.RunMetrics;
import org.skerry.internal.sweep.SweepResults.FinishedRun;

/** Writes the runs on BBOB functions in the "bbob-new2" format of COCO's post-processing. */
final class CocoLogs {
  private static final String SUITE = "bbob/f";
  private static final int LONGEST_FOLDER_NAME = 60;

  private CocoLogs() {}

  /** Passes on the path and the text of each file. Each algorithm has a folder under coco/. */
  static void write(SweepAnalysis analysis, BiConsumer<String, String> files) {
    analysis.groups().stream()
        .filter(group -> group.benchmarkCase().benchmark().startsWith(SUITE))
        .collect(
            groupingBy(
                group -> folderOf(group) + "bbobexp_f" + functionOf(group) + ".info",
                LinkedHashMap::new,
                toList()))
        .forEach((index, groups) -> writeFunction(index, groups, files));
  }

  private static void writeFunction(
      String indexPath, List<RunGroup> groups, BiConsumer<String, String> files) {
    StringBuilder index = new StringBuilder();
    for (RunGroup group : groups) {
      String data =
          "data_f%1$s/bbobexp_f%1$s_DIM%2$s"
              .formatted(functionOf(group), group.benchmarkCase().dimension());
      files.accept(folderOf(group) + data + ".dat", lines(group, CocoLogs::improvements));
      files.accept(
          folderOf(group) + data + ".tdat",
          lines(group, metrics -> ConvergenceTrace.evaluationCounts(metrics.evaluations())));
      index.append(indexEntry(group, data + ".dat"));
    }
    files.accept(indexPath, index.toString());
  }

  private static String indexEntry(RunGroup group, String dataPath) {
    StringBuilder entry =
        new StringBuilder(
            ("suite = 'bbob', funcId = %s, DIM = %s, Precision = 1.000e-08, algId = '%s',"
                    + " coco_version = '', logger = 'bbob', data_format = 'bbob-new2'\n"
                    + "%% Skerry\n"
                    + "%s")
                .formatted(
                    functionOf(group),
                    group.benchmarkCase().dimension(),
                    group.label().replaceAll("[^A-Za-z0-9 ./+-]", "-"),
                    dataPath));
    for (FinishedRun run : group.runs()) {
      entry.append(
          Numbers.format(
              ", %d:%d|%.1e",
              run.id().instance(), run.metrics().evaluations(), run.metrics().error()));
    }
    return entry.append('\n').toString();
  }

  private static LongStream improvements(RunMetrics metrics) {
    return LongStream.concat(
            Arrays.stream(metrics.trace().evaluations()), LongStream.of(metrics.evaluations()))
        .distinct();
  }

  /**
   * Returns the lines of a data file. Only the best value is known, so it also fills the column of
   * the measured value.
   */
  private static String lines(RunGroup group, Function<RunMetrics, LongStream> counts) {
    StringBuilder text = new StringBuilder();
    for (RunMetrics metrics : group.metrics()) {
      text.append("% f evaluations | g evaluations | best noise-free fitness - Fopt (")
          .append(Numbers.format("%.12e", metrics.optimum()))
          .append(") + sum g_i+ | measured fitness | best measured fitness\n");
      for (long count : counts.apply(metrics).toArray()) {
        double error = metrics.trace().errorAt(count);
        if (Double.isFinite(error)) {
          String value = Double.toString(metrics.optimum() + error);
          text.append(count).append(" 0 ").append(error);
          text.append(' ').append(value).append(' ').append(value).append('\n');
        }
      }
    }
    return text.toString();
  }

  private static String functionOf(RunGroup group) {
    return group.benchmarkCase().benchmark().substring(SUITE.length());
  }

  /**
   * Returns an algorithm's folder. A label that is not a safe file name on every system is changed
   * into one, with its hash added to keep it unique.
   */
  private static String folderOf(RunGroup group) {
    String label = group.label();
    String safe = label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9-]", "_");
    safe = safe.substring(0, Math.min(safe.length(), LONGEST_FOLDER_NAME));
    return "coco/"
        + group.slots().map(slots -> "slots_" + slots + "/").orElse("")
        + (safe.equals(label) ? safe : safe + "_" + Integer.toHexString(label.hashCode()))
        + "/";
  }
}
