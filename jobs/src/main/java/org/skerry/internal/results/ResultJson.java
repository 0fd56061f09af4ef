package org.skerry.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.skerry.internal.model.Problem;
import org.skerry.internal.run.RunConfig;
import org.skerry.internal.run.RunStatistics;
import org.skerry.internal.settings.Spelling;
import org.skerry.internal.storage.Folder;

/** Writes result.json, as docs/formats.md describes it. Skerry never reads it back. */
public final class ResultJson {
  public static final String FILE = "result.json";

  private static final int FORMAT = 1;

  private ResultJson() {}

  public static void write(RunRecord run, double totalSeconds, Folder folder) {
    folder.write(
        FILE,
        out -> write(run, totalSeconds, new BufferedWriter(new OutputStreamWriter(out, UTF_8))));
  }

  private static void write(RunRecord run, double totalSeconds, Writer out) throws IOException {
    RunConfig config = run.file().config();
    RunStatistics statistics = run.statistics();
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject().name("format").value(FORMAT);
    json.name("algorithm").value(config.algorithmName());
    json.name("mode").value(Spelling.of(config.mode()));
    json.name("seed").value(config.seed());
    json.name("slots").value(run.file().slots());
    json.name("stopReason").value(Spelling.of(run.result().stopReason().orElseThrow()));
    if (statistics.best().failed()) {
      json.name("best").nullValue();
    } else {
      writeBest(run, json.name("best"));
    }
    json.name("evaluations").value(statistics.evaluations());
    json.name("failedEvaluations").value(statistics.failures());
    if (statistics.failures() > 0) {
      json.name("firstFailure").value(statistics.firstFailure());
    }
    json.name("generations").value(statistics.generations());
    if (run.result().slotUse().isPresent()) {
      json.name("slotUse").value(run.result().slotUse().getAsDouble());
    }
    json.name("seconds").beginObject();
    json.name("total").value(Math.max(totalSeconds, run.result().seconds()));
    json.name("search").value(run.result().seconds());
    json.endObject().endObject();
    out.append('\n').flush();
  }

  private static void writeBest(RunRecord run, JsonWriter json) throws IOException {
    Problem problem = run.problem();
    RunStatistics statistics = run.statistics();
    json.beginObject();
    writeValue(problem.signed(statistics.best().value()), json.name("value"));
    json.name("feasible").value(statistics.best().violation() == 0);
    writeValue(statistics.best().violation(), json.name("violation"));
    if (run.file().benchmark().isPresent()) {
      writeValue(
          statistics.best().value() - run.file().benchmark().get().optimum(), json.name("error"));
    }
    writeValue(
        problem.space().byName(problem.space().decode(statistics.best().point())),
        json.name("variables"));
    if (!problem.function().outputs().isEmpty()) {
      writeValue(run.bestOutputs(), json.name("outputs"));
    }
    json.endObject();
  }

  private static void writeValue(Object value, JsonWriter json) throws IOException {
    if (value instanceof Map<?, ?> table) {
      json.beginObject();
      for (Map.Entry<?, ?> entry : table.entrySet()) {
        writeValue(entry.getValue(), json.name(entry.getKey().toString()));
      }
      json.endObject();
    } else if (value instanceof List<?> elements) {
      json.beginArray();
      for (Object element : elements) {
        writeValue(element, json);
      }
      json.endArray();
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      json.value(number);
    } else {
      // JSON has no infinities, so they are written as strings, as labels are.
      json.value(value.toString());
    }
  }
}
