package org.skerry.internal.simulator;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.skerry.internal.model.EvaluationException;

/** Collects one attempt's outputs: from standard output as it comes, and then from files. */
final class Reading implements Consumer<String> {
  private final List<Output> outputs;
  private final boolean declared;
  private final Source standardOutput;

  /** Where the outputs were {@code declared}, a lone number may have another name than value. */
  Reading(List<Output> outputs, boolean declared) {
    this.outputs = outputs;
    this.declared = declared;
    this.standardOutput = new Source("");
  }

  @Override
  public void accept(String chunk) {
    standardOutput.accept(chunk);
  }

  /** Returns the outputs in their order. */
  double[] finish(Path folder) throws EvaluationException {
    double[] values = new double[outputs.size()];
    standardOutput.finish("standard output", values);
    for (String file : files(outputs)) {
      Path path = folder.resolve(file);
      if (!Files.isRegularFile(path)) {
        throw new EvaluationException("the simulator wrote no file " + file);
      }
      Source source = new Source(file);
      try (InputStream stream = Files.newInputStream(path)) {
        Chunks.read(stream, source);
      } catch (IOException e) {
        throw new EvaluationException("the simulator's file " + file + " cannot be read: " + e);
      }
      source.finish(file, values);
    }
    return values;
  }

  /** Returns the files that these outputs are read from. */
  static List<String> files(List<Output> outputs) {
    return outputs.stream().map(Output::file).filter(file -> !file.isEmpty()).distinct().toList();
  }

  /** The outputs that come from one text, by their index. */
  private final class Source implements Consumer<String> {
    private final Map<Integer, PatternScan> scans = new LinkedHashMap<>();
    private final Map<Integer, String> answered = new LinkedHashMap<>();
    private final Tail tail = new Tail(Answer.TAIL);

    Source(String file) {
      for (int i = 0; i < outputs.size(); i++) {
        Output output = outputs.get(i);
        if (!output.file().equals(file)) {
          continue;
        }
        if (output.pattern() == null) {
          answered.put(i, output.name());
        } else {
          scans.put(i, new PatternScan(output.name(), output.pattern()));
        }
      }
    }

    @Override
    public void accept(String chunk) {
      scans.values().forEach(scan -> scan.accept(chunk));
      if (!answered.isEmpty()) {
        tail.accept(chunk);
      }
    }

    void finish(String name, double[] values) throws EvaluationException {
      for (Map.Entry<Integer, PatternScan> scan : scans.entrySet()) {
        values[scan.getKey()] = scan.getValue().finish(name);
      }
      if (!answered.isEmpty()) {
        boolean single = declared && answered.size() == 1;
        String lone = single ? answered.values().iterator().next() : Simulator.DEFAULT_OUTPUT;
        Answer answer = Answer.read(tail.text(), name, lone);
        for (Map.Entry<Integer, String> output : answered.entrySet()) {
          values[output.getKey()] = answer.number(output.getValue());
        }
      }
    }
  }
}
