package org.skerry.internal.sweep;

import java.io.Serializable;

/**
 * What a sweep with {@code slots} records of a run's rounds. A generation of n candidates takes ⌈n
 * / slots⌉ of them.
 *
 * @param trace counts rounds in place of evaluations, and has every round that improved the error
 */
public record RoundMetrics(long rounds, ConvergenceTrace trace) implements Serializable {}
