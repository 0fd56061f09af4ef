/** The arithmetic that the suites of test functions share. */
@NullMarked
package org.skerry.internal.benchmark.shape;

import org.jspecify.annotations.NullMarked;
