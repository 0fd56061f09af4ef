package org.skerry.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skerry.internal.simulator.Processes;

class SimulatorExamplesTest {
  @TempDir Path out;

  private double best(String example) throws IOException {
    Path file = Launch.ROOT.resolve("examples/" + example + "/problem.toml");
    Invocation.of("run", file, "--out", out, "--set", "search.placement=driver").assertExit(0);
    assertThat(Invocation.result(out).get("failedEvaluations").getAsInt()).isZero();
    return Invocation.result(out).getAsJsonObject("best").get("value").getAsDouble();
  }

  @Test
  void theCircuitBecomesAChebyshevFilter() throws Exception {
    assumeTrue(Processes.succeeds("ngspice", "--version"), "ngspice is not installed");
    // Attenuation is 10 log(1 + e^2 T2(5)^2), with e^2 from 0.5 dB of ripple and T2(5) = 49.
    double chebyshev = 10 * Math.log10(1 + (Math.pow(10, 0.05) - 1) * 49 * 49);
    assertThat(best("ngspice")).isBetween(chebyshev - 0.2, chebyshev + 0.05);
  }

  @Test
  void thePythonWorkerFindsTheSuspension() throws Exception {
    assumeTrue(Processes.succeeds("python3", "--version"), "Python is not installed");
    // The best of three starts of SciPy's SLSQP on the same model.
    assertThat(best("python-worker")).isCloseTo(0.82092, within(0.002));
    assertThat(Files.readAllLines(out.resolve("evaluations.csv")))
        .hasSize(1 + 450)
        .first()
        .asString()
        .contains("acceleration", "travel", "tyre_load", "status", "seconds");
  }
}
