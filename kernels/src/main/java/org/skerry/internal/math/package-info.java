/** Array arithmetic and elementary functions that give the same bits on every machine. */
@NullMarked
package org.skerry.internal.math;

import org.jspecify.annotations.NullMarked;
