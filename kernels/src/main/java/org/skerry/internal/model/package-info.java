/** A problem as the search sees it: its space, its model, and the scores of candidates. */
@NullMarked
package org.skerry.internal.model;

import org.jspecify.annotations.NullMarked;
