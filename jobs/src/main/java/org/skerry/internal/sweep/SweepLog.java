package org.skerry.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.skerry.internal.storage.Folder;
import org.skerry.internal.storage.RecordLog;
import org.skerry.problem.InvalidInputException;

/**
 * The record of a sweep, as docs/sweeps.md lays it out: each design that the folder was run with,
 * and each finished run under the checksum of its design.
 */
public final class SweepLog implements AutoCloseable {
  private static final String NAME = "sweep-log";
  private static final byte FORMAT = 1;
  private static final byte DESIGN = 1;
  private static final byte RUN = 2;
  private static final int HEADER_BYTES = 2 + Integer.BYTES;

  private final RecordLog log;
  private final int designId;

  /** Starts to add to a folder that the caller has locked. */
  SweepLog(Folder folder, Design design) {
    byte[] json = jsonOf(design);
    this.log = new RecordLog(folder, NAME);
    this.designId = idOf(json);
    append(DESIGN, json.length, out -> out.put(json), true);
  }

  public static boolean isIn(Folder folder) {
    return !folder.list(NAME).isEmpty();
  }

  /** Reads a sweep that has ended or is going on. */
  public static SweepResults read(Folder folder, Consumer<String> warn) {
    Design latest =
        scan(folder, new HashMap<>(), (design, run) -> {}, warn)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        folder + " has lost its sweep's design; run the sweep on it again"));
    return results(folder, new Grid(latest));
  }

  static SweepResults results(Folder folder, Grid grid) {
    FinishedRun[] runs = new FinishedRun[grid.size()];
    replay(
        folder,
        grid,
        (design, run) -> {
          int index = grid.indexOf(run.slot());
          if (index >= 0) {
            runs[index] = new FinishedRun(grid.slot(index), run.score());
          }
        },
        warning -> {});
    List<FinishedRun> finished = Arrays.stream(runs).filter(Objects::nonNull).toList();
    return new SweepResults(grid.design(), finished);
  }

  /**
   * Hands over every saved run with the design that it was done under. Those of the given design
   * count even where its own record is damaged.
   */
  static void replay(
      Folder folder, Grid grid, BiConsumer<Design, FinishedRun> runs, Consumer<String> warn) {
    scan(folder, new HashMap<>(Map.of(idOf(jsonOf(grid.design())), grid)), runs, warn);
  }

  void add(int index, Score score, boolean sync) {
    append(RUN, Integer.BYTES + score.bytes(), out -> score.writeTo(out.putInt(index)), sync);
  }

  @Override
  public void close() {
    log.close();
  }

  /** Returns the last design. */
  private static Optional<Design> scan(
      Folder folder,
      Map<Integer, Grid> designs,
      BiConsumer<Design, FinishedRun> runs,
      Consumer<String> warn) {
    @Nullable Design[] latest = {null};
    Consumer<byte[]> reader =
        bytes -> {
          ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
          if (in.get() != FORMAT) {
            throw new InvalidInputException(
                folder + " holds a sweep in the format of a newer Skerry; upgrade to open it");
          }
          byte kind = in.get();
          int id = in.getInt();
          if (kind == DESIGN) {
            latest[0] =
                designs
                    .computeIfAbsent(
                        id, unused -> new Grid(DesignJson.read(UTF_8.decode(in).toString())))
                    .design();
          } else if (designs.containsKey(id)) {
            Grid grid = designs.get(id);
            runs.accept(grid.design(), new FinishedRun(grid.slot(in.getInt()), Score.readFrom(in)));
          }
        };
    RecordLog.read(folder, NAME, reader, warn);
    return Optional.ofNullable(latest[0]);
  }

  private void append(byte kind, int bytes, Consumer<ByteBuffer> body, boolean sync) {
    byte[] record = new byte[HEADER_BYTES + bytes];
    body.accept(
        ByteBuffer.wrap(record)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(FORMAT)
            .put(kind)
            .putInt(designId));
    log.append(record, sync);
  }

  private static byte[] jsonOf(Design design) {
    return DesignJson.write(design).getBytes(UTF_8);
  }

  private static int idOf(byte[] json) {
    CRC32C checksum = new CRC32C();
    checksum.update(json);
    return (int) checksum.getValue();
  }
}
