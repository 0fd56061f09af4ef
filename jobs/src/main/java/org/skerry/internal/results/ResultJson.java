package org.skerry.internal.results;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.skerry.internal.model.Problem;
import org.skerry.internal.plan.Plan;
import org.skerry.internal.run.Tally;
import org.skerry.internal.settings.Spelling;

/** result.json, as docs/formats.md describes it. */
final class ResultJson {
  private static final int FORMAT = 1;

  private ResultJson() {}

  static void write(RunRecord run, double totalSeconds, Writer out) throws IOException {
    Plan plan = run.file().plan();
    Tally tally = run.outcome().tally();
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject().name("format").value(FORMAT);
    json.name("algorithm").value(plan.algorithmName());
    json.name("mode").value(Spelling.of(plan.mode()));
    json.name("seed").value(plan.seed());
    json.name("stopReason").value(Spelling.of(run.outcome().stopReason().orElseThrow()));
    if (tally.best().failed()) {
      json.name("best").nullValue();
    } else {
      writeBest(run, json.name("best"));
    }
    json.name("evaluations").value(tally.evaluations());
    json.name("failedEvaluations").value(tally.failures());
    if (tally.failures() > 0) {
      json.name("firstFailure").value(tally.firstFailure());
    }
    json.name("generations").value(tally.generations());
    json.name("seconds").beginObject();
    json.name("total").value(Math.max(totalSeconds, run.outcome().seconds()));
    json.name("search").value(run.outcome().seconds());
    json.endObject().endObject().flush();
    out.write('\n');
  }

  private static void writeBest(RunRecord run, JsonWriter json) throws IOException {
    Problem problem = run.file().problem();
    Tally tally = run.outcome().tally();
    json.beginObject();
    writeValue(problem.signed(tally.best().value()), json.name("value"));
    json.name("feasible").value(tally.best().violation() == 0);
    writeValue(tally.best().violation(), json.name("violation"));
    if (run.file().benchmark().isPresent()) {
      writeValue(tally.best().value() - run.file().benchmark().get().optimum(), json.name("error"));
    }
    writeValue(
        problem.space().byName(problem.space().decode(tally.best().point())),
        json.name("variables"));
    if (!problem.model().outputs().isEmpty()) {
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
      // JSON has no infinities, so they go as text, like labels.
      json.value(value.toString());
    }
  }
}
