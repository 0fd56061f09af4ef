/** Public API: the types with which a user states a problem. */
@NullMarked
package org.skerry.problem;

import org.jspecify.annotations.NullMarked;
