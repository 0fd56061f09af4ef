/** Counter-based random numbers: each is a pure function of a key and a position. */
@NullMarked
package org.skerry.internal.random;

import org.jspecify.annotations.NullMarked;
