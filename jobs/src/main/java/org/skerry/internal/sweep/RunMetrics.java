package org.skerry.internal.sweep;

import java.io.Serializable;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep records of one run.
 *
 * @param error the best point's value less the optimum, feasible or not; NaN where none succeeded
 * @param byRounds present where the run has slots
 */
public record RunMetrics(
    long seed,
    long evaluations,
    double optimum,
    double error,
    boolean feasible,
    double seconds,
    ConvergenceTrace trace,
    @Nullable RoundMetrics byRounds)
    implements Serializable {

  /** Returns the error by which runs are compared: infinite where no point was feasible. */
  public double feasibleError() {
    return feasible ? error : Double.POSITIVE_INFINITY;
  }

  /** Returns the size of the binary form, which is part of the format of {@link SweepLog}. */
  int bytes() {
    int ofRounds = byRounds == null ? 0 : Long.BYTES + bytesOf(byRounds.trace());
    return 5 * Long.BYTES + 1 + bytesOf(trace) + ofRounds;
  }

  private static int bytesOf(ConvergenceTrace trace) {
    return Integer.BYTES + 2 * Long.BYTES * trace.errors().length;
  }

  void writeTo(ByteBuffer out) {
    out.putLong(seed).putLong(evaluations).putDouble(optimum).putDouble(error);
    out.put((byte) (feasible ? 1 : 0)).putDouble(seconds);
    writeTrace(trace, out);
    if (byRounds != null) {
      writeTrace(byRounds.trace(), out.putLong(byRounds.rounds()));
    }
  }

  private static void writeTrace(ConvergenceTrace trace, ByteBuffer out) {
    out.putInt(trace.errors().length);
    for (int i = 0; i < trace.errors().length; i++) {
      out.putLong(trace.evaluations()[i]).putDouble(trace.errors()[i]);
    }
  }

  static RunMetrics readFrom(ByteBuffer in) {
    return new RunMetrics(
        in.getLong(),
        in.getLong(),
        in.getDouble(),
        in.getDouble(),
        in.get() != 0,
        in.getDouble(),
        readTrace(in),
        in.hasRemaining() ? new RoundMetrics(in.getLong(), readTrace(in)) : null);
  }

  private static ConvergenceTrace readTrace(ByteBuffer in) {
    int length = in.getInt();
    ConvergenceTrace trace = new ConvergenceTrace(new long[length], new double[length]);
    for (int i = 0; i < length; i++) {
      trace.evaluations()[i] = in.getLong();
      trace.errors()[i] = in.getDouble();
    }
    return trace;
  }
}
