/** The 24 noiseless BBOB functions. */
@NullMarked
package org.skerry.internal.benchmark.bbob;

import org.jspecify.annotations.NullMarked;
