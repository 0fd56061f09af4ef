/**
 * The default algorithm, which runs the others side by side. {@link AutoSearch} fills the rounds;
 * read {@link Portfolio} next, which starts and ends the episodes.
 */
@NullMarked
package org.skerry.internal.algorithm.auto;

import org.jspecify.annotations.NullMarked;
