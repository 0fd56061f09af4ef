/**
 * Programs and objectives that scripts/benchmark times. Each program prints its figures on one
 * line.
 */
@NullMarked
package org.skerry.benchmarks.probes;

import org.jspecify.annotations.NullMarked;
