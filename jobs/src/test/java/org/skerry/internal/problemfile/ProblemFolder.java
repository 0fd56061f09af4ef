package org.skerry.internal.problemfile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.skerry.internal.model.Problem;
import org.skerry.internal.run.Engine;
import org.skerry.internal.run.Observer;
import org.skerry.internal.run.Tally;

/** A folder in which a test writes a problem file and reads it. */
record ProblemFolder(Path path) {
  Path write(String name, String text) {
    try {
      Files.createDirectories(path.resolve(name).getParent());
      return Files.writeString(path.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ProblemFile read(String text, String... overrides) {
    return ProblemFile.read(write("p.toml", text), List.of(overrides));
  }

  /** Returns the objective's value and then the responses. */
  static double[] evaluate(ProblemFile file, double... values) throws Exception {
    Problem problem = file.problem();
    double[] responses = new double[problem.responses()];
    double[] all = new double[1 + responses.length];
    problem.model().open();
    try {
      all[0] = problem.model().probe().evaluate(values, 0, responses);
    } finally {
      problem.model().close();
    }
    System.arraycopy(responses, 0, all, 1, responses.length);
    return all;
  }

  static Tally solve(ProblemFile file) {
    return Engine.runHere(file.problem(), file.plan(), Observer.SILENT).tally();
  }
}
