/** Typed, self-describing reading of a user's keys and values. */
@NullMarked
package org.skerry.internal.settings;

import org.jspecify.annotations.NullMarked;
