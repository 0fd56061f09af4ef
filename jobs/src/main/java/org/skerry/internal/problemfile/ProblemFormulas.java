package org.skerry.internal.problemfile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.skerry.internal.formula.Formula;
import org.skerry.internal.formula.ParsedFormula;
import org.skerry.internal.formula.Scope;
import org.skerry.internal.input.CsvInput;
import org.skerry.internal.input.ErrorContext;
import org.skerry.internal.input.Sources;
import org.skerry.internal.input.TextDecoder;
import org.skerry.internal.settings.Settings;
import org.skerry.internal.settings.Spelling;
import org.skerry.problem.Variable;

/** A problem file's constraints, and its objective if that is a formula. They share one scope. */
final class ProblemFormulas {
  private static final String DATA_FILE_KEY = "data.file";

  private final Settings root;
  private final List<Variable> variables;
  private final List<ParsedFormula> parsed = new ArrayList<>();

  ProblemFormulas(Settings root, List<Variable> variables, Optional<ParsedFormula> objective) {
    this.root = root;
    this.variables = variables;
    objective.ifPresent(parsed::add);
    List<String> texts = root.texts("constraints", "none", "comparisons that must hold");
    for (int k = 0; k < texts.size(); k++) {
      parsed.add(ParsedFormula.constraint("constraints[" + (k + 1) + "]", texts.get(k)));
    }
  }

  /** Returns the scalar names that nothing defines, which a simulator's outputs must supply. */
  List<String> unknownScalars() {
    Set<String> known = namesOf(List.of());
    if (root.given().containsKey("data")) {
      known.add("rows");
    }
    return parsed.stream()
        .flatMap(formula -> formula.scalars().stream())
        .filter(name -> !known.contains(name))
        .distinct()
        .toList();
  }

  /** Reads the data that the formulas use, and compiles them. */
  List<Formula> compile(Sources sources, List<String> outputs) {
    Scope scope =
        root.table("data", "measurements for the formulas")
            .map(data -> scopeWithData(data, sources, outputs))
            .orElseGet(() -> Scope.of(Map.of(), Map.of(), outputs, variables));
    return parsed.stream().map(formula -> formula.bind(scope)).toList();
  }

  private Set<String> namesOf(List<String> outputs) {
    Set<String> names = new HashSet<>();
    outputs.forEach(output -> names.add(TextDecoder.canonical(output)));
    variables.forEach(variable -> names.add(TextDecoder.canonical(variable.name())));
    return names;
  }

  /**
   * Returns a scope with the constant {@code rows}, and a column for each array in the formulas
   * that is not a variable or an output.
   */
  private Scope scopeWithData(Settings data, Sources sources, List<String> outputs) {
    Set<String> definedNames = namesOf(outputs);
    Optional<String> given = data.text("file", "none", "a CSV file with a header");
    Optional<Character> decimalMark = decimalMark(data);
    data.refuseUnknown();
    String path = given.orElseThrow(() -> data.invalid("file", "is missing; name a CSV file"));
    List<String> wanted =
        parsed.stream()
            .flatMap(formula -> formula.arrays().stream())
            .filter(name -> !definedNames.contains(name))
            .distinct()
            .toList();
    CsvInput table =
        ErrorContext.on(
            DATA_FILE_KEY,
            () -> CsvInput.withHeader(sources.describe(path), sources.text(path), wanted));
    List<String> headings = table.names();
    parsed.forEach(formula -> checkNames(formula, table, headings, path, definedNames));
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : wanted) {
      columns.put(name, ErrorContext.on(DATA_FILE_KEY, () -> table.numbers(name, decimalMark)));
    }
    return Scope.of(Map.of("rows", (double) table.rows()), columns, outputs, variables);
  }

  private static Optional<Character> decimalMark(Settings data) {
    Optional<String> mark = data.text("decimal", "found", "the decimal mark");
    if (mark.isPresent() && !List.of(".", ",").contains(mark.get())) {
      throw data.invalid(
          "decimal", "must be \".\" or \",\", but is " + TextDecoder.quote(mark.get()));
    }
    return mark.map(text -> text.charAt(0));
  }

  private static void checkNames(
      ParsedFormula formula,
      CsvInput table,
      List<String> headings,
      String path,
      Set<String> definedNames) {
    for (String name : formula.arrays()) {
      if (definedNames.contains(name) && headings.contains(name)) {
        throw formula.invalid(
            name, name + " is both a variable or output and a column of " + path + "; rename one");
      }
      if (!definedNames.contains(name) && !table.has(name)) {
        List<String> known = new ArrayList<>(headings);
        known.addAll(definedNames);
        String advice =
            headings.stream().anyMatch(heading -> Character.isLetter(heading.charAt(0)))
                ? Spelling.suggest(name, known)
                : "; give the file a header with the columns' names";
        throw formula.invalid(
            name, TextDecoder.quote(name) + " is no variable, and no column of " + path + advice);
      }
    }
    for (String name : formula.scalars()) {
      if (!definedNames.contains(name) && !name.equals("rows") && headings.contains(name)) {
        throw formula.invalid(
            name,
            "%1$s is a column; give an index, as in sum(i, 1, rows, %1$s[i])".formatted(name));
      }
    }
  }
}
