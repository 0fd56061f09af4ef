/** A run's folder: the inputs that it was started with, and the files that users read. */
@NullMarked
package org.skerry.internal.results;

import org.jspecify.annotations.NullMarked;
