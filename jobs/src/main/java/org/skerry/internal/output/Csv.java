package org.skerry.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Lines of CSV (RFC 4180, ended by a line feed) in which text stays text in a spreadsheet. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@";
  private static final String NEED_QUOTES = ",;\"\t\r\n";

  private Csv() {}

  public static String line(@Nullable Object... cells) {
    return line(Arrays.asList(cells));
  }

  /** Returns one line with its end. Numbers round-trip, and null is an empty cell. */
  public static String line(List<? extends @Nullable Object> cells) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (Object cell : cells) {
      if (cell instanceof Double number) {
        line.add(Numbers.exact(number));
      } else if (cell instanceof Number) {
        line.add(cell.toString());
      } else {
        line.add(cell == null ? "" : quoted(guarded(cell.toString())));
      }
    }
    return line.toString();
  }

  /** Returns text as a cell holds it: after an apostrophe where a spreadsheet would compute it. */
  public static String guarded(String text) {
    String visible = text.stripLeading();
    return !visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0 ? "'" + text : text;
  }

  private static String quoted(String text) {
    boolean plain = text.length() == text.strip().length();
    for (int i = 0; plain && i < text.length(); i++) {
      plain = NEED_QUOTES.indexOf(text.charAt(i)) < 0;
    }
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
