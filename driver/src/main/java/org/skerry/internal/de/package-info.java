/** Differential evolution, as a composition of parts. */
@NullMarked
package org.skerry.internal.de;

import org.jspecify.annotations.NullMarked;
