/**
 * Keeps the search of an expensive problem within the constraints that need no evaluation. Start
 * with {@link RegionSearch}, which goes around any algorithm's search.
 */
@NullMarked
package org.skerry.internal.region;

import org.jspecify.annotations.NullMarked;
