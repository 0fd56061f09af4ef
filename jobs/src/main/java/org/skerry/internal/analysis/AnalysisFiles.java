package org.skerry.internal.analysis;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.BiConsumer;

/** Every file that the analysis adds to a sweep's folder. */
public final class AnalysisFiles {
  private AnalysisFiles() {}

  /** Hands over the path and the text of each file. */
  public static void write(Analysis analysis, BiConsumer<String, String> files) {
    CsvTables.of(analysis).forEach(files);
    List<Table> tables = new Tables(analysis).all();
    files.accept("tables.md", tables.stream().map(Markup.MARKDOWN::write).collect(joining("\n")));
    files.accept("tables.tex", tables.stream().map(Markup.LATEX::write).collect(joining("\n")));
    CocoLogs.write(analysis, files);
  }
}
