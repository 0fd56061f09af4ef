/** Summaries of samples, and the rank tests by which algorithms are compared. */
@NullMarked
package org.skerry.internal.statistics;

import org.jspecify.annotations.NullMarked;
