/** Writes a run or a sweep as one HTML page that needs no network. */
@NullMarked
package org.skerry.internal.report;

import org.jspecify.annotations.NullMarked;
