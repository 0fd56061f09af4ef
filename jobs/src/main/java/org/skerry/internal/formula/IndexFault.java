package org.skerry.internal.formula;

import org.skerry.internal.output.Numbers;

/** An index or a loop's bound that turned out to be out of range, or not whole. */
final class IndexFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int position;

  /** Whether it happens at every point, which makes the formula itself wrong. */
  final boolean certain;

  IndexFault(double value, Span allowed, int position, boolean certain) {
    super(describe(value, allowed), null, false, false);
    this.position = position;
    this.certain = certain;
  }

  static String describe(double value, Span allowed) {
    boolean inRange = value >= allowed.low() && value <= allowed.high();
    return "the index is %s, but must be a whole number from %s to %s; %s"
        .formatted(
            Numbers.exact(value),
            allowed.low(),
            allowed.high(),
            inRange ? "round it with floor() or round()" : "keep it within that range");
  }
}
