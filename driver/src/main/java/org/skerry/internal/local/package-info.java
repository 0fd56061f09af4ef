/** Bounded local searches, and their pairing with any algorithm. */
@NullMarked
package org.skerry.internal.local;

import org.jspecify.annotations.NullMarked;
