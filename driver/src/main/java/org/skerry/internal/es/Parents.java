package org.skerry.internal.es;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.skerry.internal.model.Ranking;
import org.skerry.internal.search.Member;
import org.skerry.internal.state.Persistent;
import org.skerry.internal.state.State;

/** The μ individuals that breed, best first, each with its strategy parameters. None has failed. */
final class Parents implements Persistent {
  private final int mu;
  private List<Member> members = new ArrayList<>();
  private List<double[]> strategies = new ArrayList<>();

  Parents(int mu) {
    this.mu = mu;
  }

  boolean isEmpty() {
    return members.isEmpty();
  }

  Member best() {
    return members.get(0);
  }

  /** Returns the array itself. */
  double[] bestStrategy() {
    return strategies.get(0);
  }

  double[][] points() {
    return members.stream().map(Member::point).toArray(double[][]::new);
  }

  double[][] strategies() {
    return strategies.toArray(double[][]::new);
  }

  List<Member> copies(int count) {
    return members.stream().limit(count).map(Member::copy).toList();
  }

  void clear() {
    members.clear();
    strategies.clear();
  }

  /** Restores the order after the allowance for violations has changed. */
  void sort(Ranking ranking) {
    for (int i = 1; i < members.size(); i++) {
      for (int j = i; j > 0 && members.get(j).betterThan(members.get(j - 1), ranking); j--) {
        Collections.swap(members, j, j - 1);
        Collections.swap(strategies, j, j - 1);
      }
    }
  }

  /** Returns the place that a score would take, or -1 where it would not survive. */
  int placeFor(double value, double violation, Ranking ranking, boolean winsTies) {
    int place = members.size();
    for (; place > 0; place--) {
      Member other = members.get(place - 1);
      boolean passes =
          winsTies
              ? !ranking.better(other.value(), other.violation(), value, violation)
              : ranking.better(value, violation, other.value(), other.violation());
      if (!passes) {
        break;
      }
    }
    return place < mu && !Double.isNaN(value) ? place : -1;
  }

  void insert(int place, Member member, double[] strategy) {
    members.add(place, member);
    strategies.add(place, strategy);
    if (members.size() > mu) {
      members.remove(mu);
      strategies.remove(mu);
    }
  }

  @Override
  public void persist(State state) {
    members = Member.persisted(members, state);
    strategies = new ArrayList<>(List.of(state.of("strategies", strategies())));
  }
}
