package org.skerry.internal.formula;

import java.util.Optional;
import java.util.stream.LongStream;

/** The whole numbers that an expression can take, found by interval arithmetic. */
record Span(long low, long high) {
  /** What a loop's index may be. It leaves room to count in an int. */
  static final Span COUNTABLE = new Span(-1_000_000_000, 1_000_000_000);

  /** Returns a span where the node, and each step to it, can be computed in ints. */
  static Optional<Span> of(Node node) {
    if (node instanceof Node.Constant constant) {
      long whole = (long) constant.value();
      return (double) whole == constant.value() ? countable(whole, whole) : Optional.empty();
    }
    if (node instanceof Node.Counter counter) {
      return Optional.of(counter.span());
    }
    if (node instanceof Node.Negation negation) {
      return of(negation.operand()).map(span -> new Span(-span.high, -span.low));
    }
    if (!(node instanceof Node.Chain chain)) {
      return Optional.empty();
    }
    Optional<Span> span = of(chain.first());
    for (Node.Step step : chain.steps()) {
      Optional<Span> operand = span.isPresent() ? of(step.operand()) : span;
      if (operand.isEmpty()) {
        return operand;
      }
      span = span.orElseThrow().combine(step.operator(), operand.get());
    }
    return span;
  }

  boolean contains(Span other) {
    return low <= other.low && other.high <= high;
  }

  long size() {
    return high - low + 1;
  }

  private Optional<Span> combine(Operator operator, Span other) {
    return switch (operator) {
      case ADD -> countable(low + other.low, high + other.high);
      case SUBTRACT -> countable(low - other.high, high - other.low);
      case MULTIPLY -> {
        var corners =
            LongStream.of(low * other.low, low * other.high, high * other.low, high * other.high)
                .summaryStatistics();
        yield countable(corners.getMin(), corners.getMax());
      }
      case DIVIDE, MIN, MAX -> Optional.empty();
    };
  }

  private static Optional<Span> countable(long low, long high) {
    return Optional.of(new Span(low, high)).filter(COUNTABLE::contains);
  }
}
