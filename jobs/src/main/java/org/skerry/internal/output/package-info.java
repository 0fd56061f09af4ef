/** Writes numbers and CSV so that they read back as they were meant. */
@NullMarked
package org.skerry.internal.output;

import org.jspecify.annotations.NullMarked;
