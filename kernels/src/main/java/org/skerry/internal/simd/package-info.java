/**
 * The Vector API twins of the scalar kernels. Loaded by name, so that a JVM without the module
 * never sees them.
 */
@NullMarked
package org.skerry.internal.simd;

import org.jspecify.annotations.NullMarked;
