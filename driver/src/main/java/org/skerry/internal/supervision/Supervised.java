package org.skerry.internal.supervision;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.skerry.internal.model.Model;
import org.skerry.internal.model.Probe;

/**
 * Gives a Java objective a simulator's timeout and retries. Java cannot kill a thread: one that
 * runs out of time is interrupted and left behind, with arrays of its own.
 */
public final class Supervised implements Model {
  private static final long serialVersionUID = 1;
  private static final int IDLE_THREAD_SECONDS = 10;

  private final Model model;
  private final Attempts attempts;
  private transient volatile boolean closed;

  private Supervised(Model model, Attempts attempts) {
    this.model = model;
    this.attempts = attempts;
  }

  /** Returns the model itself where there is neither a timeout nor a retry. */
  public static Model of(Model model, Attempts attempts) {
    boolean plain = attempts.timeout() == null && attempts.retries() == 0;
    return plain ? model : new Supervised(model, attempts);
  }

  @Override
  public Probe probe() {
    Probe probe = attempts.timeout() == null ? model.probe() : new TimedProbe();
    return (x, noiseKey, responses) ->
        attempts.run(() -> probe.evaluate(x.clone(), noiseKey, responses), () -> closed);
  }

  @Override
  public int inequalities() {
    return model.inequalities();
  }

  @Override
  public int equalities() {
    return model.equalities();
  }

  @Override
  public List<String> outputs() {
    return model.outputs();
  }

  @Override
  public boolean noisy() {
    return model.noisy();
  }

  @Override
  public boolean expensive() {
    return model.expensive();
  }

  @Override
  public boolean isUsersCode() {
    return model.isUsersCode();
  }

  @Override
  public void open() throws Exception {
    closed = false;
    model.open();
  }

  @Override
  public void close() throws Exception {
    closed = true;
    model.close();
  }

  private static Executor newThread() {
    return new ThreadPoolExecutor(
        0,
        1,
        IDLE_THREAD_SECONDS,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        new DaemonThreads("skerry-objective"));
  }

  private final class TimedProbe implements Probe {
    private Probe probe = model.probe();
    private Executor thread = newThread();

    @Override
    public double evaluate(double[] x, long noiseKey, double[] responses) throws Exception {
      Probe current = probe;
      double[] filled = responses.clone();
      FutureTask<Double> task = new FutureTask<>(() -> current.evaluate(x, noiseKey, filled));
      thread.execute(task);
      try {
        double value = task.get(attempts.timeoutNanos(), TimeUnit.NANOSECONDS);
        System.arraycopy(filled, 0, responses, 0, filled.length);
        return value;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof Exception cause ? cause : e;
      } catch (TimeoutException e) {
        leaveBehind(task);
        throw attempts.timedOut("the objective");
      } catch (InterruptedException e) {
        leaveBehind(task);
        throw e;
      }
    }

    private void leaveBehind(FutureTask<Double> task) {
      task.cancel(true);
      probe = model.probe();
      thread = newThread();
    }
  }
}
