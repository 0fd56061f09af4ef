package org.skerry.internal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skerry.internal.algorithm.Catalog;
import org.skerry.internal.model.JavaObjective;
import org.skerry.internal.model.Problem;
import org.skerry.internal.model.SearchSpace;
import org.skerry.internal.run.Runner.Resources;
import org.skerry.internal.search.AsyncSearch;
import org.skerry.internal.search.Search;
import org.skerry.internal.search.SearchContext;
import org.skerry.internal.settings.Settings;
import org.skerry.internal.storage.Evaluation;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;
import org.skerry.internal.storage.StateFile;
import org.skerry.problem.InvalidInputException;
import org.skerry.problem.Objective;

/** Resumes runs whose checkpoints were changed to look like those of another release. */
class OlderStateTest {
  /** The name "version" with the whole number that follows it, as docs/formats.md lays them out. */
  private static final String VERSION = "version\1";

  @TempDir Path root;
  private final List<List<Double>> evaluated = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private int crashAtCall = -1;

  static Stream<Arguments> algorithmsAndModes() {
    return Catalog.names().stream()
        .flatMap(
            name -> {
              Search search =
                  RunConfig.of(Map.of("algorithm", name))
                      .algorithm(0)
                      .start(
                          SearchContext.of(
                              Problem.minimize(SearchSpace.cube(2, 0, 1), () -> (x, key, out) -> 0),
                              1,
                              100,
                              List.of()));
              boolean async = search instanceof AsyncSearch || name.equals("auto");
              return Stream.of("master-worker", "islands", "async")
                  .limit(async ? 3 : 2)
                  .map(mode -> Arguments.of(name, mode));
            });
  }

  @ParameterizedTest
  @MethodSource("algorithmsAndModes")
  void anUnreadableSearchRestartsAndLosesNothing(String algorithm, String mode) {
    run(true, algorithm, mode, 40);
    crashAtCall = evaluated.size() + 11;
    assertThatThrownBy(() -> run(true, algorithm, mode, 100)).isInstanceOf(IOError.class);
    RunResult before =
        Checkpoint.peek(folder(), problem(true), config(algorithm, mode, 100), warnings::add);
    assertThat(before.journal().size()).isGreaterThan(40);
    edit(VERSION + "[\1-\7]", VERSION + "\0");

    evaluated.clear();
    crashAtCall = -1;
    run(true, algorithm, mode, 70);
    RunResult after = run(true, algorithm, mode, 100);

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("version 0, not ", "restarts from the run's best points");
    assertThat(after.statistics().evaluations()).isEqualTo(100);
    assertThat(describe(after.journal()))
        .hasSize(100)
        .startsWith(describe(before.journal()).toArray(String[]::new));
    assertThat(evaluated)
        .isNotEmpty()
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(
            before.journal().stream().map(one -> boxed(one.point())).toList());
    assertThat(after.statistics().failures())
        .isEqualTo(after.journal().stream().filter(Evaluation::failed).count());
    assertThat(after.statistics().best().value()).isEqualTo(bestOf(after.journal()));
    for (int i = 0; i < before.histories().size(); i++) {
      List<History.GenerationSample> earlier = before.histories().get(i).rows();
      assertThat(after.histories().get(i).rows())
          .containsAll(earlier.subList(0, earlier.size() - 1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void aCheapRunGoesOnFromItsBestPoints(String mode) {
    RunResult before = run(false, "jade", mode, 4500);
    edit("members", "mambers");
    evaluated.clear();
    RunResult after = run(false, "jade", mode, 9000);

    assertThat(warnings).singleElement().asString().contains("\"members\"");
    assertThat(evaluated)
        .hasSize(4500)
        .first()
        .satisfies(point -> assertThat(point).allMatch(x -> Math.abs(x) < 0.1));
    assertThat(after.statistics().evaluations()).isEqualTo(9000);
    assertThat(after.statistics().generations()).isGreaterThan(before.statistics().generations());
    assertThat(after.statistics().best().value())
        .isLessThan(before.statistics().best().value() / 10);
  }

  @Test
  void aRestartedSearchResumesToTheSameBits(@TempDir Path other) throws IOException {
    run(false, "cma-es", "master-worker", 500);
    edit(VERSION + "[\1-\7]", VERSION + "\0");
    Files.copy(root.resolve("checkpoint.bin"), other.resolve("checkpoint.bin"));
    for (int budget : new int[] {500, 503, 700}) {
      run(false, "cma-es", "master-worker", budget);
    }
    double[] inSteps = run(false, "cma-es", "master-worker", 900).statistics().best().point();
    root = other;
    assertThat(run(false, "cma-es", "master-worker", 900).statistics().best().point())
        .isEqualTo(inSteps);
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands"})
  void evaluationsThatAChangedAlgorithmDoesNotAskForAreKept(String mode) {
    run(true, "de", mode, 70);
    crashAtCall = evaluated.size() + 25;
    assertThatThrownBy(() -> run(true, "de", mode, 200)).isInstanceOf(IOError.class);
    List<Evaluation> paid =
        Checkpoint.peek(folder(), problem(true), config("de", mode, 200), warnings::add).journal();
    edit("0[.]9", "0.2");
    crashAtCall = -1;
    RunResult after = run(true, "de", mode, 200);

    assertThat(describe(after.journal()))
        .hasSize(200)
        .startsWith(describe(paid).toArray(String[]::new));
    assertThat(after.statistics().evaluations()).isEqualTo(200);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"master-worker", "islands", "async"})
  void aLoweredBudgetLosesNoEvaluationOfTheJournal(String mode) {
    crashAtCall = 90;
    assertThatThrownBy(() -> run(true, "jade", mode, 240)).isInstanceOf(IOError.class);
    crashAtCall = -1;
    RunResult result = run(true, "jade", mode, 5);
    assertThat(result.statistics().evaluations())
        .isEqualTo(result.journal().size())
        .isGreaterThan(80);
    assertThat(result.statistics().best().value()).isEqualTo(bestOf(result.journal()));
  }

  @Test
  void aRestartedSearchStillPolishesBeforeTheLastGeneration() {
    Map<String, Object> search =
        new HashMap<>(
            Map.of("algorithm", "de", "F", 2, "seed", 5, "generations", 1000, "evaluations", 2400));
    Resources resources = new Resources(null, 1, folder());
    RunResult before =
        Runner.run(problem(false), RunConfig.of(search), resources, RunListener.SILENT);
    assertThat(before.statistics().generations()).isEqualTo(79);
    edit(VERSION + "[\1-\7]", VERSION + "\0");
    search.putAll(Map.of("polish", true, "evaluations", 100_000, "generations", 130));
    RunResult after =
        Runner.run(problem(false), RunConfig.of(search), resources, RunListener.SILENT);
    assertThat(after.statistics().best().value()).isLessThan(1e-8);
  }

  @Test
  void aRestartedAutoSaysWhatItChoseForTheRestOfTheBudget() {
    run(false, "auto", "master-worker", 2000);
    edit(VERSION + "[\1-\7]", VERSION + "\0");
    run(false, "auto", "master-worker", 2030);
    assertThat(warnings).singleElement().asString().contains("auto chose surrogate");
  }

  private static double bestOf(List<Evaluation> journal) {
    return journal.stream()
        .filter(one -> one.violation() == 0)
        .mapToDouble(Evaluation::value)
        .min()
        .orElseThrow();
  }

  @Test
  void aRunKeepsTheDefaultsThatItBeganWith() {
    run(false, "de", "master-worker", 300);
    edit("0[.]9", "0.2");
    List<History.GenerationSample> rows =
        run(false, "de", "master-worker", 600).histories().get(0).rows();
    assertThat(rows.get(1).adaptation().cr()).isEqualTo(0.9);
    assertThat(rows.get(rows.size() - 1).adaptation().cr()).isEqualTo(0.2);
  }

  @Test
  void aNewerSearchIsRefusedAndLeftAsItIs() {
    run(false, "jade", "islands", 300);
    edit(VERSION + "\1", VERSION + "\2");
    byte[] stored = folder().read("checkpoint.bin");
    assertThatThrownBy(() -> run(false, "jade", "islands", 600))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("newer Skerry");
    assertThat(folder().read("checkpoint.bin")).isEqualTo(stored);
  }

  private RunResult run(boolean expensive, String algorithm, String mode, int evaluations) {
    RunListener listener =
        new RunListener() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    return Runner.run(
        problem(expensive),
        config(algorithm, mode, evaluations),
        new Resources(null, 1, folder()),
        listener);
  }

  private static RunConfig config(String algorithm, String mode, int evaluations) {
    return RunConfig.read(
        Settings.search(
            Map.of("algorithm", algorithm, "seed", 5, "mode", mode, "evaluations", evaluations)),
        new Settings("islands", Map.of("count", 2, "interval", 3)));
  }

  private Problem problem(boolean expensive) {
    Objective objective =
        x -> {
          if (crashAtCall >= 0 && evaluated.size() >= crashAtCall) {
            throw new IOError(new IOException("crash"));
          }
          evaluated.add(boxed(x));
          return x[0] > 5 ? Double.NaN : Arrays.stream(x).map(value -> value * value).sum();
        };
    return Problem.minimize(
        SearchSpace.cube(3, -4, 6),
        new JavaObjective(objective, List.of(x -> x[1] - 3), List.of(), false, expensive));
  }

  private Folder folder() {
    return Folder.at(root.toString());
  }

  /** Replaces a pattern in the checkpoint by as many bytes, and gives it sound checksums again. */
  private void edit(String from, String to) {
    StateFile file = new StateFile(folder(), "checkpoint");
    List<String> parts =
        file.read(Integer.MAX_VALUE, warnings::add).orElseThrow().stream()
            .map(part -> new String(part, ISO_8859_1))
            .toList();
    assertThat(parts).anyMatch(Pattern.compile(from).asPredicate());
    file.write(parts.stream().map(part -> new EditedPart(part.replaceAll(from, to))).toList());
  }

  private record EditedPart(String bytes) implements Persistent {
    @Override
    public void persist(State state) {}

    @Override
    public byte[] save() {
      return bytes.getBytes(ISO_8859_1);
    }
  }

  private static List<Double> boxed(double[] point) {
    return Arrays.stream(point).boxed().toList();
  }

  private static List<String> describe(List<Evaluation> journal) {
    return journal.stream()
        .map(one -> one.id() + " " + boxed(one.point()) + " " + one.value())
        .toList();
  }
}
