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
import org.skerry.internal.sweep.FinishedRun;
import org.skerry.internal.sweep.Score;
import org.skerry.internal.sweep.Trace;

/** The runs on BBOB functions in the format that COCO's post-processing reads ("bbob-new2"). */
final class CocoLogs {
  private static final String SUITE = "bbob/f";
  private static final int LONGEST_FOLDER_NAME = 60;

  private CocoLogs() {}

  /** Hands over the path and the text of each file: one folder under coco/ for each algorithm. */
  static void write(Analysis analysis, BiConsumer<String, String> files) {
    analysis.samples().stream()
        .filter(sample -> sample.testCase().benchmark().startsWith(SUITE))
        .collect(
            groupingBy(
                sample -> folderOf(sample) + "bbobexp_f" + functionOf(sample) + ".info",
                LinkedHashMap::new,
                toList()))
        .forEach((index, samples) -> writeFunction(index, samples, files));
  }

  private static void writeFunction(
      String indexPath, List<Sample> samples, BiConsumer<String, String> files) {
    StringBuilder index = new StringBuilder();
    for (Sample sample : samples) {
      String data =
          "data_f%1$s/bbobexp_f%1$s_DIM%2$s"
              .formatted(functionOf(sample), sample.testCase().dimension());
      files.accept(folderOf(sample) + data + ".dat", lines(sample, CocoLogs::improvements));
      files.accept(
          folderOf(sample) + data + ".tdat",
          lines(sample, score -> Trace.counts(score.evaluations())));
      index.append(indexEntry(sample, data + ".dat"));
    }
    files.accept(indexPath, index.toString());
  }

  private static String indexEntry(Sample sample, String dataPath) {
    StringBuilder entry =
        new StringBuilder(
            ("suite = 'bbob', funcId = %s, DIM = %s, Precision = 1.000e-08, algId = '%s',"
                    + " coco_version = '', logger = 'bbob', data_format = 'bbob-new2'\n"
                    + "%% Skerry\n"
                    + "%s")
                .formatted(
                    functionOf(sample),
                    sample.testCase().dimension(),
                    sample.label().replaceAll("[^A-Za-z0-9 ./+-]", "-"),
                    dataPath));
    for (FinishedRun run : sample.runs()) {
      entry.append(
          String.format(
              Locale.ROOT,
              ", %d:%d|%.1e",
              run.slot().instance(),
              run.score().evaluations(),
              run.score().error()));
    }
    return entry.append('\n').toString();
  }

  private static LongStream improvements(Score score) {
    return LongStream.concat(
            Arrays.stream(score.trace().evaluations()), LongStream.of(score.evaluations()))
        .distinct();
  }

  /** Only the best point is known, so its value also stands in the column of the measured one. */
  private static String lines(Sample sample, Function<Score, LongStream> counts) {
    StringBuilder text = new StringBuilder();
    for (Score score : sample.scores()) {
      text.append("% f evaluations | g evaluations | best noise-free fitness - Fopt (")
          .append(String.format(Locale.ROOT, "%.12e", score.optimum()))
          .append(") + sum g_i+ | measured fitness | best measured fitness\n");
      for (long count : counts.apply(score).toArray()) {
        double error = score.trace().errorAt(count);
        if (Double.isFinite(error)) {
          String value = Double.toString(score.optimum() + error);
          text.append(count).append(" 0 ").append(error);
          text.append(' ').append(value).append(' ').append(value).append('\n');
        }
      }
    }
    return text.toString();
  }

  private static String functionOf(Sample sample) {
    return sample.testCase().benchmark().substring(SUITE.length());
  }

  /** A label that is no safe name on every system is made one, and kept apart by its hash. */
  private static String folderOf(Sample sample) {
    String label = sample.label();
    String safe = label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9-]", "_");
    safe = safe.substring(0, Math.min(safe.length(), LONGEST_FOLDER_NAME));
    return "coco/"
        + (safe.equals(label) ? safe : safe + "_" + Integer.toHexString(label.hashCode()))
        + "/";
  }
}
