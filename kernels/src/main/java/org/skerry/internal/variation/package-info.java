/** Builds differential evolution's trial vectors: mutation, crossover and repair. */
@NullMarked
package org.skerry.internal.variation;

import org.jspecify.annotations.NullMarked;
