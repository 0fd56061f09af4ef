/** The contract between an algorithm and the run loop, and the parts that algorithms share. */
@NullMarked
package org.skerry.internal.search;

import org.jspecify.annotations.NullMarked;
