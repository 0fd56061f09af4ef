package org.skerry.internal.evaluation;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one blocking job on another thread, so that the calling thread is free to take its results
 * and to be interrupted.
 */
public final class Relay {
  private static final long CANCEL_AGAIN_MILLIS = 100;

  private final Crew crew;
  private final BlockingQueue<Runnable> handed = new LinkedBlockingQueue<>();
  private final Faults faults = new Faults();
  private @Nullable Thread producer;
  private boolean ended;

  public Relay(Crew crew) {
    this.crew = crew;
  }

  /** Passes work to the calling thread. */
  public void hand(Runnable work) {
    handed.add(work);
  }

  /**
   * Returns when the job has ended and all that it handed over has run, even after an interrupt or
   * a fault: a result that arrives is paid for.
   *
   * @param cancel stops the job that runs on the given thread; called until it has stopped
   */
  public void run(Runnable job, Consumer<Thread> cancel) {
    crew.start(() -> produce(job));
    while (!ended) {
      try {
        if (faults.any()) {
          cancel(cancel);
        }
        Runnable work = handed.poll(CANCEL_AGAIN_MILLIS, TimeUnit.MILLISECONDS);
        if (work != null) {
          faults.guard(work);
        }
      } catch (InterruptedException e) {
        faults.add(new CancellationException("interrupted"));
      }
    }
    faults.rethrow();
  }

  private void produce(Runnable job) {
    setProducer(Thread.currentThread());
    faults.guard(job);
    setProducer(null);
    hand(() -> ended = true);
  }

  private synchronized void setProducer(@Nullable Thread thread) {
    producer = thread;
  }

  private synchronized void cancel(Consumer<Thread> cancel) {
    if (producer != null) {
      cancel.accept(producer);
    }
  }
}
