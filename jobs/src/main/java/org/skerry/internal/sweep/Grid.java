package org.skerry.internal.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Numbers the runs of a design from 0, by function, dimension, instance, algorithm and run. */
final class Grid implements Serializable {
  private static final long serialVersionUID = 1;

  private final Design design;
  private final int[] starts;
  private final Map<String, Integer> caseByTitle = new HashMap<>();
  private final Map<String, Integer> contenderByLabel = new HashMap<>();

  Grid(Design design) {
    this.design = design;
    this.starts = new int[design.cases().size() + 1];
    for (int i = 0; i < design.cases().size(); i++) {
      TestCase testCase = design.cases().get(i);
      starts[i + 1] = Math.toIntExact(starts[i] + design.runsOn(testCase));
      caseByTitle.put(testCase.title(), i);
    }
    design
        .contenders()
        .forEach(next -> contenderByLabel.put(next.label(), contenderByLabel.size()));
  }

  Design design() {
    return design;
  }

  int size() {
    return starts[starts.length - 1];
  }

  Slot slot(int index) {
    int found = Arrays.binarySearch(starts, index);
    int caseIndex = found >= 0 ? found : -found - 2;
    TestCase testCase = design.cases().get(caseIndex);
    int within = index - starts[caseIndex];
    int series = within / design.runs();
    int contenders = design.contenders().size();
    return new Slot(
        testCase,
        testCase.instances().get(series / contenders),
        design.contenders().get(series % contenders),
        within % design.runs() + 1);
  }

  /** Returns the number of a slot, perhaps of another design, or -1 where this one lacks it. */
  int indexOf(Slot slot) {
    Integer caseIndex = caseByTitle.get(slot.testCase().title());
    Integer contender = contenderByLabel.get(slot.contender().label());
    if (caseIndex == null || contender == null || slot.run() > design.runs()) {
      return -1;
    }
    int instance = design.cases().get(caseIndex).instances().indexOf(slot.instance());
    int series = instance * design.contenders().size() + contender;
    return instance < 0 ? -1 : starts[caseIndex] + series * design.runs() + slot.run() - 1;
  }

  /** Names a change by which a run of an earlier design would not be what this one means by it. */
  Optional<String> changeSince(Design earlier, Slot slot) {
    if (earlier.seed() != design.seed()) {
      return Optional.of("seed was " + earlier.seed() + " and is now " + design.seed());
    }
    TestCase oldCase = slot.testCase();
    Contender old = slot.contender();
    Optional<String> ofCase =
        Optional.ofNullable(caseByTitle.get(oldCase.title()))
            .flatMap(i -> DesignJson.change(oldCase.rules(), design.cases().get(i).rules()))
            .map(change -> "for " + oldCase.title() + ", " + change);
    return ofCase.or(
        () ->
            Optional.ofNullable(contenderByLabel.get(old.label()))
                .map(design.contenders()::get)
                .flatMap(
                    now ->
                        DesignJson.change(old.search(), now.search())
                            .or(() -> DesignJson.change(old.islands(), now.islands())))
                .map(change -> "for " + old.label() + ", " + change));
  }
}
