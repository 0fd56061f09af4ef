/** The run loop and its modes: master-worker, islands and async. */
@NullMarked
package org.skerry.internal.run;

import org.jspecify.annotations.NullMarked;
