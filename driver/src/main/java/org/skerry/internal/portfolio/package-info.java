/** The default algorithm, which chooses, combines and restarts the others. */
@NullMarked
package org.skerry.internal.portfolio;

import org.jspecify.annotations.NullMarked;
