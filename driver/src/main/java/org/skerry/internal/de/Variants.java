package org.skerry.internal.de;

import java.util.function.Supplier;
import org.skerry.internal.settings.Settings;
import org.skerry.internal.variation.Repair;

/** The named differential evolutions: which parts each takes, with its paper's defaults. */
final class Variants {
  private static final int LONGEST_MEMORY = 100_000;
  private static final double LARGEST_ARCHIVE_RATE = 100;

  private Variants() {}

  /** Zhang and Sanderson 2009. */
  static Design jade(Settings settings) {
    Mutation mutation = Mutation.towardBest(readBestShare(settings, 0.05), false);
    double learningRate = settings.number("c", 0.1, 0, 1, "how fast the means of F and CR move");
    return archiving(
        settings,
        Sizing.read(settings, "jade", mutation.membersNeeded(), Sizing.Rule.USUAL, false),
        1,
        mutation,
        () -> SuccessHistory.jade(learningRate));
  }

  /** Tanabe and Fukunaga 2013. */
  static Design shade(Settings settings) {
    Mutation mutation = Mutation.towardBest(readBestShare(settings, 0.2), true);
    int memory = readMemory(settings, 100);
    return archiving(
        settings,
        Sizing.read(settings, "shade", mutation.membersNeeded(), Sizing.Rule.USUAL, false),
        1,
        mutation,
        () -> SuccessHistory.shade(memory, Memory.Mean.ARITHMETIC));
  }

  /** Tanabe and Fukunaga 2014. */
  static Design lShade(Settings settings) {
    Mutation mutation = Mutation.towardBest(readBestShare(settings, 0.11), false);
    int memory = readMemory(settings, 6);
    return archiving(
        settings,
        Sizing.read(settings, "l-shade", mutation.membersNeeded(), Sizing.Rule.shrinking(18), true),
        2.6,
        mutation,
        () -> SuccessHistory.shade(memory, Memory.Mean.LEHMER));
  }

  private static Design archiving(
      Settings settings,
      Sizing sizing,
      double usualRate,
      Part mutation,
      Supplier<Control> control) {
    boolean archive = settings.flag("archive", true, "whether beaten parents serve in differences");
    double givenRate =
        settings.number(
            "archive_rate", usualRate, 0, LARGEST_ARCHIVE_RATE, "archived points for each member");
    double rate = archive ? givenRate : 0;
    return new Design(
        sizing,
        Design.Options.read(settings, Repair.MIDPOINT),
        rate,
        size -> new Design.Parts(control.get(), mutation, new Archive(rate)));
  }

  static double readBestShare(Settings settings, double byDefault) {
    return settings.number("p", byDefault, 0, 1, "the best share of the members, for pbest");
  }

  private static int readMemory(Settings settings, int byDefault) {
    return settings.count(
        "memory", byDefault, 1, LONGEST_MEMORY, "how many generations' successes are remembered");
  }
}
