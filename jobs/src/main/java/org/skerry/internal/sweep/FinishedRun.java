package org.skerry.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.skerry.internal.output.Csv;

/** A run that has ended: one row of runs.csv. */
public record FinishedRun(Slot slot, Score score) {
  static final String FILE = "runs.csv";
  static final String HEADER =
      "benchmark,dimension,instance,algorithm,run,seed,evaluations,error,feasible,seconds\n";

  String csv() {
    List<Object> cells = new ArrayList<>(slot.columns());
    cells.addAll(
        List.of(
            score.seed(), score.evaluations(), score.error(), score.feasible(), score.seconds()));
    return Csv.line(cells);
  }
}
