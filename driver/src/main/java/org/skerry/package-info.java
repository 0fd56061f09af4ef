/** Public API: build an optimization, run it or drive it step by step, and read its result. */
@NullMarked
package org.skerry;

import org.jspecify.annotations.NullMarked;
