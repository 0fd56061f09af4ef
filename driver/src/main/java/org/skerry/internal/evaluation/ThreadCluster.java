package org.skerry.internal.evaluation;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** This JVM's own threads as a cluster: no start-up, and nothing is serialized. */
public final class ThreadCluster implements Cluster {
  private final int threads;
  private final Crew crew;
  private final Semaphore slots;

  public ThreadCluster(int threads) {
    this.threads = threads;
    this.crew = new Crew();
    this.slots = new Semaphore(threads, true);
  }

  @Override
  public int slots() {
    return threads;
  }

  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public int executors() {
    return 1;
  }

  @Override
  public long executorBytes() {
    return Runtime.getRuntime().maxMemory();
  }

  @Override
  public <T extends Serializable> Shared<T> broadcast(T value) {
    return new Held<>(value);
  }

  @Override
  public <T extends Serializable> Shared<T> attach(T value) {
    return new Held<>(value);
  }

  @Override
  public <I extends Serializable, R extends Serializable> void map(
      List<I> inputs, Task<I, R> task, ObjIntConsumer<R> onResult) {
    runAll(inputs.size(), index -> task.run(inputs.get(index)), onResult);
  }

  @Override
  public <R extends Serializable> void run(
      int count, Task<Integer, R> task, ObjIntConsumer<R> onResult) {
    runAll(count, task::run, onResult);
  }

  private <R> void runAll(int count, IntFunction<R> task, ObjIntConsumer<R> onResult) {
    Relay relay = new Relay(crew);
    IntConsumer runOne =
        index -> {
          R result = inSlot(task, index);
          relay.hand(() -> onResult.accept(result, index));
        };
    relay.run(() -> crew.forEach(count, threads, runOne), Thread::interrupt);
  }

  /** Callers on different threads share the slots, as jobs do on a real cluster. */
  private <R> R inSlot(IntFunction<R> task, int index) {
    try {
      slots.acquire();
    } catch (InterruptedException e) {
      throw new CancellationException("interrupted while waiting for a thread");
    }
    try {
      return task.apply(index);
    } finally {
      slots.release();
    }
  }

  @Override
  public void close() {
    crew.close();
  }

  private record Held<T extends Serializable>(T get) implements Shared<T> {
    @Override
    public void close() {}
  }
}
