/** Speed measurements, which are no part of the product. */
@NullMarked
package org.skerry.benchmarks;

import org.jspecify.annotations.NullMarked;
