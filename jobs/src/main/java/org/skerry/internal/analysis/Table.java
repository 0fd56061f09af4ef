package org.skerry.internal.analysis;

import java.util.List;

/** A table for people to read. All of it is plain text, which a {@link Markup} escapes. */
public record Table(String title, String note, List<String> header, List<List<Cell>> rows) {
  /** One cell; the best of its row is set in bold. */
  public record Cell(String text, boolean best) {
    static Cell of(Object text) {
      return new Cell(text.toString(), false);
    }
  }
}
