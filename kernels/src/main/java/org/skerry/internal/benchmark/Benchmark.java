package org.skerry.internal.benchmark;

import java.io.Serializable;
import org.skerry.internal.model.Problem;

/**
 * A test problem. The optimum is for measuring errors, and never reaches a search.
 *
 * @param name in full, such as {@code classic/f9}
 */
public record Benchmark(String name, Problem problem, double optimum) implements Serializable {}
