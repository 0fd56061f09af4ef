package org.skerry.internal.analysis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.skerry.internal.sweep.Contender;
import org.skerry.internal.sweep.FinishedRun;
import org.skerry.internal.sweep.SweepResults;

/**
 * The comparison of a sweep's algorithms, over the runs that have finished.
 *
 * @param standings present where there are several algorithms, and a function on which all have run
 */
public record Analysis(
    SweepResults results,
    List<String> labels,
    List<Contest> contests,
    Optional<Standings> standings) {

  public static Analysis of(SweepResults results) {
    List<String> labels = results.design().contenders().stream().map(Contender::label).toList();
    List<Contest> contests =
        results.runs().stream()
            .collect(groupingBy(run -> run.slot().testCase().title(), LinkedHashMap::new, toList()))
            .values()
            .stream()
            .map(runs -> contestOf(labels, runs))
            .toList();
    List<Contest> complete =
        contests.stream().filter(contest -> contest.samples().size() == labels.size()).toList();
    return new Analysis(
        results,
        labels,
        contests,
        labels.size() < 2 || complete.isEmpty()
            ? Optional.empty()
            : Optional.of(Standings.of(labels, complete)));
  }

  public List<Sample> samples() {
    return contests.stream().flatMap(contest -> contest.samples().stream()).toList();
  }

  private static Contest contestOf(List<String> labels, List<FinishedRun> runs) {
    Map<String, List<FinishedRun>> byLabel =
        runs.stream().collect(groupingBy(run -> run.slot().contender().label()));
    return Contest.of(
        labels.stream().map(byLabel::get).filter(Objects::nonNull).map(Sample::new).toList());
  }
}
