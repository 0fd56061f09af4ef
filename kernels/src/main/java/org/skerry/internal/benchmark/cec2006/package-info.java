/** The constrained problems g01 to g13 of CEC2006. */
@NullMarked
package org.skerry.internal.benchmark.cec2006;

import org.jspecify.annotations.NullMarked;
