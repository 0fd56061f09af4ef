/** Where candidates are built and scored: one thread, many, or a cluster. */
@NullMarked
package org.skerry.internal.evaluation;

import org.jspecify.annotations.NullMarked;
