/** Search guided by a model of the evaluations so far, for small budgets. */
@NullMarked
package org.skerry.internal.surrogate;

import org.jspecify.annotations.NullMarked;
