package org.skerry.internal.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * How much sooner an algorithm reaches, on more slots, the error that it ends with on the fewest.
 * Errors and rounds are those that more than half of the runs reach.
 *
 * @param base the same algorithm's runs on the same function, on the fewest slots
 */
record SpeedUp(RunGroup base, RunGroup wider) {

  /** Compares each group with its base, where that has found a feasible point. */
  static List<SpeedUp> of(List<RunGroup> groups) {
    return groups.stream()
        .filter(group -> group.slots().isPresent())
        .collect(
            groupingBy(
                group -> List.of(group.benchmarkCase().functionTitle(), group.label()),
                LinkedHashMap::new,
                toList()))
        .values()
        .stream()
        .flatMap(SpeedUp::againstFewestSlots)
        .filter(speedUp -> Double.isFinite(speedUp.error()))
        .toList();
  }

  private static Stream<SpeedUp> againstFewestSlots(List<RunGroup> groups) {
    List<RunGroup> ascending =
        groups.stream().sorted(Comparator.comparing(group -> group.slots().orElseThrow())).toList();
    return ascending.stream().skip(1).map(wider -> new SpeedUp(ascending.get(0), wider));
  }

  int baseSlots() {
    return base.slots().orElseThrow();
  }

  int slots() {
    return wider.slots().orElseThrow();
  }

  double error() {
    return base.errorOfMost();
  }

  /** Returns the rounds that the base needs, which are fewer than it had if it gained no more. */
  double baseRounds() {
    return base.roundsTo(error());
  }

  /** Returns infinity where the error is not reached. */
  double rounds() {
    return wider.roundsTo(error());
  }

  /** Returns 0 where the error is not reached. */
  double factor() {
    return baseRounds() / rounds();
  }
}
