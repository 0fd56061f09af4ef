package org.skerry.internal.supervision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.skerry.internal.model.EvaluationException;
import org.skerry.internal.model.Model;
import org.skerry.internal.model.Probe;
import org.skerry.problem.InvalidInputException;

class SupervisedTest {
  private final AtomicInteger calls = new AtomicInteger();

  private Model supervised(Duration timeout, int retries, Probe probe) {
    Model counted =
        () ->
            (x, key, responses) -> {
              calls.incrementAndGet();
              return probe.evaluate(x, key, responses);
            };
    return Supervised.of(counted, new Attempts(timeout, retries));
  }

  private static double evaluate(Model model) throws Exception {
    return model.probe().evaluate(new double[] {2}, 0, new double[0]);
  }

  @Test
  void eachRetrySeesTheUnchangedPoint() throws Exception {
    Probe flaky =
        (x, key, responses) -> {
          if (calls.get() < 5) {
            x[0] = -1;
            throw new ArithmeticException("call " + calls);
          }
          return x[0];
        };
    Model model = supervised(Duration.ofHours(1), 2, flaky);
    assertThatThrownBy(() -> evaluate(model))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("call 3");
    assertThat(evaluate(model)).isEqualTo(2);
  }

  @Test
  void anObjectiveThatIgnoresInterruptsIsLeftBehindAndHarmsNothing() throws Exception {
    Semaphore release = new Semaphore(0);
    CountDownLatch returned = new CountDownLatch(1);
    Probe stubborn =
        (x, key, responses) -> {
          if (x[0] == 1) {
            release.acquireUninterruptibly();
            responses[0] = 1;
            returned.countDown();
          } else {
            responses[0] = 2;
          }
          return x[0];
        };
    Probe probe = supervised(Duration.ofSeconds(1), 0, stubborn).probe();
    double[] responses = new double[1];
    assertThatThrownBy(() -> probe.evaluate(new double[] {1}, 0, responses))
        .isInstanceOf(EvaluationException.class)
        .hasMessage("the objective timed out after 1 s");
    assertThat(probe.evaluate(new double[] {2}, 0, responses)).isEqualTo(2);
    release.release();
    returned.await();
    assertThat(responses).containsExactly(2);
  }

  @Test
  void badInputIsNotRetriedAndAFailureAfterCloseIsAbandoned() throws Exception {
    Model model =
        supervised(
            null,
            3,
            (x, key, responses) -> {
              throw new InvalidInputException("no licence");
            });
    assertThatThrownBy(() -> evaluate(model)).isInstanceOf(InvalidInputException.class);
    model.close();
    assertThatThrownBy(() -> evaluate(model)).isInstanceOf(CancellationException.class);
    assertThat(calls).hasValue(2);
  }
}
