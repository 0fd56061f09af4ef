package org.skerry.internal.evaluation;

/** Work in pieces that can run side by side: a generation's candidates, or islands' legs. */
public record Load(int pieces, double evaluationsEach) {}
