/** The arithmetic that the classic and the large-scale test functions share. */
@NullMarked
package org.skerry.internal.benchmark.shape;

import org.jspecify.annotations.NullMarked;
