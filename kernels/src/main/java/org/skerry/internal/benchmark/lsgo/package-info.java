/** The CEC2013 large-scale suite. */
@NullMarked
package org.skerry.internal.benchmark.lsgo;

import org.jspecify.annotations.NullMarked;
