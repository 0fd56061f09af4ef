package org.skerry.internal.benchmark.lsgo;

import java.util.Locale;
import java.util.OptionalInt;
import org.skerry.internal.benchmark.Suite;

/** The functions of Li, Tang, Omidvar, Yang and Qin (2013), as their C++ code computes them. */
enum LsgoFunction {
  F1(Base.ELLIPTIC, Structure.WHOLE),
  F2(Base.RASTRIGIN, Structure.WHOLE),
  F3(Base.ACKLEY, Structure.WHOLE),
  F4(Base.ELLIPTIC, Structure.GROUPS_AND_REST),
  F5(Base.RASTRIGIN, Structure.GROUPS_AND_REST),
  F6(Base.ACKLEY, Structure.GROUPS_AND_REST),
  F7(Base.SCHWEFEL, Structure.GROUPS_AND_REST),
  F8(Base.ELLIPTIC, Structure.GROUPS),
  F9(Base.RASTRIGIN, Structure.GROUPS),
  F10(Base.ACKLEY, Structure.GROUPS),
  F11(Base.SCHWEFEL, Structure.GROUPS),
  F12(Base.ROSENBROCK, Structure.WHOLE),
  F13(Base.SCHWEFEL, Structure.CONFORMING),
  F14(Base.SCHWEFEL, Structure.CONFLICTING),
  F15(Base.SCHWEFEL, Structure.WHOLE);

  /** How the variables are dealt into rotated groups, whose neighbours share {@code overlap}. */
  enum Structure {
    WHOLE(0, 0, 0, "of all variables"),
    GROUPS_AND_REST(7, 300, 0, "in 7 rotated groups, and 700 separable variables"),
    GROUPS(20, 1000, 0, "in 20 rotated groups"),
    CONFORMING(20, 1000, 5, "in 20 overlapping groups"),
    CONFLICTING(20, 1000, 5, "in 20 overlapping groups that conflict, so 0 cannot be reached");

    final int groups;
    final int sumOfSizes;
    final int overlap;
    private final String summary;

    Structure(int groups, int sumOfSizes, int overlap, String summary) {
      this.groups = groups;
      this.sumOfSizes = sumOfSizes;
      this.overlap = overlap;
      this.summary = summary;
    }
  }

  /** The elements of all terms together. A variable that two groups share counts twice. */
  static final int ELEMENTS = 1000;

  final Base base;
  final Structure structure;

  LsgoFunction(Base base, Structure structure) {
    this.base = base;
    this.structure = structure;
  }

  int dimension() {
    return ELEMENTS - structure.overlap * (structure.groups - 1);
  }

  /** Returns the function of the variables that are in no group. */
  Base rest() {
    return this == F7 ? Base.SPHERE : base;
  }

  Suite.Entry entry() {
    return new Suite.Entry(
        "cec2013lsgo/" + name().toLowerCase(Locale.ROOT),
        "",
        base.name().toLowerCase(Locale.ROOT) + " " + structure.summary,
        OptionalInt.of(dimension()));
  }
}
