package org.skerry.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.output.Csv;
import org.skerry.internal.statistics.Friedman;
import org.skerry.internal.statistics.Summary;
import org.skerry.internal.sweep.FinishedRun;

/** The analysis in full precision, for programs. A figure that is not defined is left empty. */
final class CsvTables {
  private static final String SAMPLE_COLUMNS = "benchmark,dimension,algorithm,";
  private static final String SUMMARY_COLUMNS = "mean,std,best,q1,median,q3,worst";

  private final Analysis analysis;

  private CsvTables(Analysis analysis) {
    this.analysis = analysis;
  }

  /** Returns each file's text by its name. */
  static Map<String, String> of(Analysis analysis) {
    CsvTables tables = new CsvTables(analysis);
    Map<String, String> files = new LinkedHashMap<>();
    files.put("summary.csv", tables.summary());
    files.put("ranks.csv", tables.ranks());
    files.put("wilcoxon.csv", tables.tests());
    if (analysis.samples().stream().anyMatch(sample -> !countsOf(sample).isEmpty())) {
      files.put("runs-at.csv", tables.runsAtCounts());
      files.put("summary-at.csv", tables.summaryAtCounts());
    }
    return files;
  }

  private String summary() {
    StringBuilder csv =
        new StringBuilder(SAMPLE_COLUMNS + "runs,feasible,successes,ert," + SUMMARY_COLUMNS + "\n");
    for (Sample sample : analysis.samples()) {
      csv.append(
          line(
              sample,
              sample.errors(),
              sample.runs().size(),
              sample.feasible(),
              sample.successes(),
              sample.expectedRunningTime()));
    }
    return csv.toString();
  }

  private String summaryAtCounts() {
    StringBuilder csv =
        new StringBuilder(SAMPLE_COLUMNS + "evaluations,runs," + SUMMARY_COLUMNS + "\n");
    for (Sample sample : analysis.samples()) {
      for (long count : countsOf(sample)) {
        csv.append(line(sample, sample.errorsAt(count), count, sample.runs().size()));
      }
    }
    return csv.toString();
  }

  private String runsAtCounts() {
    StringBuilder csv =
        new StringBuilder("benchmark,dimension,instance,algorithm,run,evaluations,error\n");
    for (FinishedRun run : analysis.results().runs()) {
      for (long count : run.slot().testCase().rules().errorsAt()) {
        List<Object> cells = new ArrayList<>(run.slot().columns());
        cells.addAll(List.of(count, run.score().trace().errorAt(count)));
        csv.append(Csv.line(cells));
      }
    }
    return csv.toString();
  }

  private String ranks() {
    StringBuilder csv = new StringBuilder("algorithm,mean_rank,functions,chi_square,p\n");
    for (Standings standings : analysis.standings().stream().toList()) {
      Friedman friedman = standings.friedman();
      for (int i = 0; i < analysis.labels().size(); i++) {
        csv.append(
            Csv.line(
                analysis.labels().get(i),
                friedman.meanRanks().get(i),
                standings.functions(),
                friedman.chiSquare(),
                friedman.p()));
      }
    }
    return csv.toString();
  }

  private String tests() {
    StringBuilder csv =
        new StringBuilder("test,benchmark,dimension,first,second,p,p_holm,better\n");
    for (Standings standings : analysis.standings().stream().toList()) {
      standings.comparisons().forEach(pair -> csv.append(line("signed-rank", null, null, pair)));
    }
    for (Contest contest : analysis.contests()) {
      String benchmark = contest.testCase().benchmark();
      int dimension = contest.testCase().dimension();
      contest
          .comparisons()
          .forEach(pair -> csv.append(line("rank-sum", benchmark, dimension, pair)));
    }
    return csv.toString();
  }

  private static String line(
      String test, @Nullable String benchmark, @Nullable Integer dimension, Comparison pair) {
    return Csv.line(
        test,
        benchmark,
        dimension,
        pair.first(),
        pair.second(),
        pair.test().p(),
        pair.adjustedP(),
        pair.winner().orElse(""));
  }

  private static String line(Sample sample, Summary errors, Object... counts) {
    List<Object> cells =
        new ArrayList<>(
            List.of(sample.testCase().benchmark(), sample.testCase().dimension(), sample.label()));
    cells.addAll(Arrays.asList(counts));
    Stream.of(
            errors.mean(),
            errors.deviation(),
            errors.min(),
            errors.lowerQuartile(),
            errors.median(),
            errors.upperQuartile(),
            errors.max())
        .forEach(figure -> cells.add(figure.isNaN() ? "" : figure));
    return Csv.line(cells);
  }

  private static List<Long> countsOf(Sample sample) {
    return sample.testCase().rules().errorsAt();
  }
}
