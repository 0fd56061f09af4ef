/** Finds an algorithm by its name. */
@NullMarked
package org.skerry.internal.catalog;

import org.jspecify.annotations.NullMarked;
