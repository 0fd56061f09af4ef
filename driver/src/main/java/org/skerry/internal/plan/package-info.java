/** A run's validated settings: algorithm, limits, mode and islands. */
@NullMarked
package org.skerry.internal.plan;

import org.jspecify.annotations.NullMarked;
