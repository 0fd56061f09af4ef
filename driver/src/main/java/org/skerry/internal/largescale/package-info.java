/** Methods for thousands of variables: decomposition and memetic search. */
@NullMarked
package org.skerry.internal.largescale;

import org.jspecify.annotations.NullMarked;
