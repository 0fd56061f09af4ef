/** Test functions with known optima, by name. */
@NullMarked
package org.skerry.internal.benchmark;

import org.jspecify.annotations.NullMarked;
