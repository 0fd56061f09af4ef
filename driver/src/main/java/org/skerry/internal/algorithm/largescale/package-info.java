/**
 * Algorithms for thousands of variables: {@link CooperativeCoevolution}, {@link ShadeIls}, and the
 * methods that {@code auto} runs on such problems. Start with {@link LargeScaleMethods}.
 */
@NullMarked
package org.skerry.internal.algorithm.largescale;

import org.jspecify.annotations.NullMarked;
