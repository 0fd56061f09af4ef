package org.skerry.internal.formula;

import static org.skerry.internal.formula.IntegerRange.LOOP_LIMITS;
import static org.skerry.internal.formula.NodeFactory.ONE;
import static org.skerry.internal.formula.NodeFactory.ZERO;
import static org.skerry.internal.formula.Scope.SymbolStorage.DATA;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skerry.internal.formula.FormulaRuntime.BadIndexException;
import org.skerry.internal.formula.Node.ChainOperator;
import org.skerry.internal.formula.Node.CheckedIndex;
import org.skerry.internal.formula.Scope.Symbol;
import org.skerry.internal.formula.Syntax.SyntaxKind;
import org.skerry.internal.input.TextDecoder;
import org.skerry.internal.settings.Spelling;
import org.skerry.problem.InvalidInputException;

/** Resolves a formula's names in a {@link Scope}, and checks all that does not need a point. */
final class Binder {
  static final int MAX_LOOP_NESTING = 16;
  private static final double MAX_TERMS = 1e12;

  /** The most terms that a test evaluation may compute while a file is being read. */
  private static final double MAX_TEST_TERMS = 1e8;

  private final FormulaText source;
  private final Scope scope;
  private final List<String> loopIndexNames = new ArrayList<>();
  private final List<Node.LoopIndex> loopIndexes = new ArrayList<>();

  /** Counts uses of variables and outputs: a part depends on the point if binding it adds one. */
  private int pointReads;

  /** Whether the point can decide if the current part is computed, or with which loop indexes. */
  private boolean conditional;

  /** The most times that the current part is computed, as far as the loops' bounds are known. */
  private double repeats = 1;

  private double terms;
  private boolean hasUnprovenIndex;
  private boolean readsOutputs;

  Binder(FormulaText source, Scope scope) {
    this.source = source;
    this.scope = scope;
  }

  /** Returns a - b for {@code a <= b} and {@code a == b}, and b - a for {@code a >= b}. */
  Node constraintValue(Syntax comparison) {
    if (comparesText(comparison)) {
      return NodeFactory.choose(compare(comparison), ZERO, ONE);
    }
    Node left = number(comparison.part(0));
    Node right = number(comparison.part(1));
    return comparison.text().equals(">=")
        ? NodeFactory.apply(right, ChainOperator.SUBTRACT, left)
        : NodeFactory.apply(left, ChainOperator.SUBTRACT, right);
  }

  /** Returns whether one quick evaluation can check indexes that interval arithmetic could not. */
  boolean needsTestEvaluation() {
    return hasUnprovenIndex && terms <= MAX_TEST_TERMS;
  }

  boolean readsOutputs() {
    return readsOutputs;
  }

  /** Returns the most terms of sums and products in one evaluation, as far as that is known. */
  double terms() {
    return terms;
  }

  Node number(Syntax syntax) {
    return switch (syntax.kind()) {
      case NUMBER -> literal(syntax);
      case STRING, NAME, ELEMENT -> {
        if (isText(syntax)) {
          throw invalid(
              syntax, "text is no number; compare a choice, as in if(alloy == 'steel', 7.8, 8.5)");
        }
        yield reference(syntax);
      }
      case CALL -> syntax.isLoop() ? loop(syntax) : call(syntax);
      case NEGATION -> NodeFactory.negate(number(syntax.part(0)));
      case POWER -> NodeFactory.call(Builtin.POW, numbers(syntax.parts()));
      case CHAIN -> chain(syntax);
      case STEP -> number(syntax.part(0));
      case COMPARISON -> compare(syntax);
      case AND, OR -> branch(syntax);
    };
  }

  private List<Node> numbers(List<Syntax> parts) {
    List<Node> nodes = new ArrayList<>();
    for (Syntax part : parts) {
      nodes.add(number(part));
    }
    return nodes;
  }

  private Node literal(Syntax syntax) {
    double value = Double.parseDouble(syntax.text());
    if (Double.isInfinite(value)) {
      throw invalid(syntax, "this number is too large; stay below 1.8e308");
    }
    return new Node.Constant(value);
  }

  private Node chain(Syntax syntax) {
    Node first = number(syntax.part(0));
    List<Node.ChainStep> steps = new ArrayList<>();
    for (Syntax part : syntax.parts().subList(1, syntax.parts().size())) {
      Syntax operatorSyntax = syntax.kind() == SyntaxKind.CALL ? syntax : part;
      steps.add(new Node.ChainStep(ChainOperator.of(operatorSyntax.text()), number(part)));
    }
    return NodeFactory.chain(first, steps);
  }

  private Node reference(Syntax syntax) {
    String name = syntax.text();
    boolean indexed = syntax.kind() == SyntaxKind.ELEMENT;
    if (!indexed && loopIndexNames.contains(name)) {
      return loopIndexes.get(loopIndexNames.lastIndexOf(name));
    }
    Symbol symbol = scope.symbols().get(name);
    if (symbol == null) {
      Double constant = scope.constants().get(name);
      if (constant == null || indexed) {
        throw unknownName(syntax);
      }
      return new Node.Constant(constant);
    }
    if (indexed != (symbol.length() > 0)) {
      throw invalid(
          syntax,
          indexed
              ? name + " is one number, not an array; remove the index"
              : "%1$s has %2$s elements; give an index, as in %1$s[1] or sum(i, 1, %2$s, %1$s[i])"
                  .formatted(name, symbol.length()));
    }
    pointReads += symbol.storage() == DATA ? 0 : 1;
    readsOutputs |= symbol.storage() == Scope.SymbolStorage.OUTPUTS;
    return indexed ? element(symbol, syntax) : new Node.Scalar(symbol.storage(), symbol.offset());
  }

  private Node element(Symbol array, Syntax syntax) {
    CheckedIndex index =
        checkedIndex(syntax.part(0), new IntegerRange(1, array.length()), syntax.position());
    return array.storage() != DATA && index.value() instanceof Node.Constant constant
        ? new Node.Scalar(array.storage(), array.offset() + (int) constant.value() - 1)
        : new Node.ArrayElement(array, index);
  }

  private InvalidInputException unknownName(Syntax syntax) {
    List<String> known = new ArrayList<>(scope.symbols().keySet());
    if (syntax.kind() == SyntaxKind.NAME) {
      known.addAll(loopIndexNames);
      known.addAll(scope.constants().keySet());
    }
    String advice =
        syntax.text().equals("rows")
            ? "; it counts the rows of a [data] file, so name one"
            : Spelling.suggest(syntax.text(), known);
    return invalid(syntax, "unknown name " + TextDecoder.quote(syntax.text()) + advice);
  }

  private CheckedIndex checkedIndex(Syntax syntax, IntegerRange allowed, int position) {
    int before = pointReads;
    Node value = number(syntax);
    CheckedIndex checked =
        new CheckedIndex(value, allowed, position, !conditional && pointReads == before);
    if (!checked.isProven()) {
      if (value instanceof Node.Constant constant) {
        throw source.invalid(position, BadIndexException.describe(constant.value(), allowed));
      }
      hasUnprovenIndex |= checked.atEveryPoint();
    }
    return checked;
  }

  private Node loop(Syntax syntax) {
    if (loopIndexes.size() == MAX_LOOP_NESTING) {
      throw invalid(syntax, "sums and products nest deeper than the limit of " + MAX_LOOP_NESTING);
    }
    int before = pointReads;
    CheckedIndex from = checkedIndex(syntax.part(1), LOOP_LIMITS, syntax.part(1).position());
    CheckedIndex to = checkedIndex(syntax.part(2), LOOP_LIMITS, syntax.part(2).position());
    long low = IntegerRange.of(from.value()).orElse(LOOP_LIMITS).low();
    long high = IntegerRange.of(to.value()).orElse(LOOP_LIMITS).high();
    IntegerRange range = new IntegerRange(low, Math.max(low, high));
    double outerRepeats = repeats;
    boolean outerConditional = conditional;
    repeats *= from.isProven() && to.isProven() ? (double) range.size() : 1;
    terms += repeats;
    if (terms > MAX_TERMS) {
      throw invalid(syntax, "one evaluation has more terms than the limit of 1e12; sum fewer");
    }
    conditional |= pointReads != before;
    loopIndexNames.add(syntax.part(0).text());
    loopIndexes.add(new Node.LoopIndex(loopIndexes.size(), range));
    Node term = number(syntax.part(3));
    loopIndexNames.remove(loopIndexNames.size() - 1);
    loopIndexes.remove(loopIndexes.size() - 1);
    repeats = outerRepeats;
    conditional = outerConditional;
    return new Node.Loop(ChainOperator.of(syntax.text()), from, to, term);
  }

  private Node call(Syntax syntax) {
    String name = syntax.text();
    if (name.equals("if")) {
      requireArguments(syntax, 3, "if(condition, a, b)");
      return branch(syntax);
    }
    if (name.equals("min") || name.equals("max")) {
      requireArguments(syntax, Math.max(2, syntax.parts().size()), name + "(a, b, ...)");
      return chain(syntax);
    }
    Builtin function = Builtin.named(name).orElseThrow(() -> unknownFunction(syntax));
    requireArguments(syntax, function.arity(), name + (function.arity() == 1 ? "(x)" : "(a, b)"));
    return NodeFactory.call(function, numbers(syntax.parts()));
  }

  private void requireArguments(Syntax call, int count, String form) {
    if (call.parts().size() != count) {
      throw invalid(
          call,
          "%s takes %s, but has %s; write %s"
              .formatted(
                  call.text(),
                  count == 1 ? "1 argument" : count + " arguments",
                  call.parts().size(),
                  form));
    }
  }

  private InvalidInputException unknownFunction(Syntax call) {
    String name = call.text();
    if (scope.symbols().get(name) != null) {
      return invalid(
          call,
          "%1$s is no function; write %1$s[...] for an element, or %1$s * (...)".formatted(name));
    }
    List<String> known =
        Stream.concat(
                Arrays.stream(Builtin.values()).map(Spelling::of),
                Stream.of("min", "max", "if", "sum", "prod"))
            .toList();
    String advice = Spelling.suggest(name.equals("ln") ? "log" : name, known);
    return invalid(call, "unknown function " + TextDecoder.quote(name) + advice);
  }

  /** Binds if(), "and" and "or", whose later parts are computed only where the first needs them. */
  private Node branch(Syntax syntax) {
    int before = pointReads;
    Node condition = number(syntax.part(0));
    boolean outerConditional = conditional;
    conditional |= pointReads != before;
    List<Node> rest = numbers(syntax.parts().subList(1, syntax.parts().size()));
    conditional = outerConditional;
    if (syntax.kind() == SyntaxKind.CALL) {
      return NodeFactory.choose(condition, rest.get(0), rest.get(1));
    }
    Node second = NodeFactory.choose(rest.get(0), ONE, ZERO);
    return syntax.kind() == SyntaxKind.AND
        ? NodeFactory.choose(condition, second, ZERO)
        : NodeFactory.choose(condition, ONE, second);
  }

  private Node compare(Syntax comparison) {
    List<Node> sides =
        comparesText(comparison) ? textSides(comparison) : numbers(comparison.parts());
    return new Node.Branch(comparison.text(), sides.get(0), sides.get(1), ONE, ZERO);
  }

  boolean comparesText(Syntax comparison) {
    return isText(comparison.part(0)) && isText(comparison.part(1));
  }

  private List<Node> textSides(Syntax comparison) {
    List<List<String>> choices =
        comparison.parts().stream().flatMap(side -> labelsOf(side).stream()).distinct().toList();
    if (choices.size() != 1 || !List.of("==", "!=").contains(comparison.text())) {
      throw invalid(
          comparison,
          "these cannot be compared; put == or != between a choice and one of its strings,"
              + " or between two choices of the same strings");
    }
    return List.of(
        textSide(comparison.part(0), choices.get(0)), textSide(comparison.part(1), choices.get(0)));
  }

  private Node textSide(Syntax side, List<String> labels) {
    if (side.kind() != SyntaxKind.STRING) {
      return reference(side);
    }
    if (!labels.contains(side.text())) {
      String advice = Spelling.suggest(side.text(), labels);
      throw invalid(side, TextDecoder.quote(side.text()) + " is not one of the choices" + advice);
    }
    return new Node.Constant(labels.indexOf(side.text()));
  }

  private boolean isText(Syntax syntax) {
    return syntax.kind() == SyntaxKind.STRING || labelsOf(syntax).isPresent();
  }

  private Optional<List<String>> labelsOf(Syntax syntax) {
    boolean named =
        syntax.kind() == SyntaxKind.ELEMENT
            || (syntax.kind() == SyntaxKind.NAME && !loopIndexNames.contains(syntax.text()));
    Symbol symbol = named ? scope.symbols().get(syntax.text()) : null;
    return symbol == null || symbol.labels().isEmpty()
        ? Optional.empty()
        : Optional.of(symbol.labels());
  }

  private InvalidInputException invalid(Syntax syntax, String message) {
    return source.invalid(syntax.position(), message);
  }
}
