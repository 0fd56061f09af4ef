package org.skerry.internal.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.function.Consumer;

/** Reads a simulator's text piece by piece, since a single line may not fit in memory. */
final class Chunks {
  private static final int CHARS = 8192;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private Chunks() {}

  /** Passes on the text as it comes, with CRLF and CR turned into LF and no byte-order mark. */
  static void read(InputStream stream, Consumer<String> listener) throws IOException {
    Reader reader = new InputStreamReader(stream, UTF_8);
    char[] buffer = new char[CHARS];
    boolean afterReturn = false;
    for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
      int length = 0;
      for (int i = 0; i < count; i++) {
        char next = buffer[i];
        if (next != BYTE_ORDER_MARK && !(afterReturn && next == '\n')) {
          buffer[length++] = next == '\r' ? '\n' : next;
        }
        afterReturn = next == '\r';
      }
      listener.accept(new String(buffer, 0, length));
    }
  }
}
