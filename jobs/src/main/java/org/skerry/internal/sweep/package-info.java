/** Runs many algorithms on many test functions, and keeps each run as it ends. */
@NullMarked
package org.skerry.internal.sweep;

import org.jspecify.annotations.NullMarked;
