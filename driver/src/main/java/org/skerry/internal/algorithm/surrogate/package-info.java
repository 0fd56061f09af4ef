/**
 * Search guided by Gaussian process models of the evaluations so far, for expensive problems. Start
 * with {@link SurrogateSearch}.
 */
@NullMarked
package org.skerry.internal.algorithm.surrogate;

import org.jspecify.annotations.NullMarked;
