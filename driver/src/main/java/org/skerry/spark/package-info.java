/** Spark as the place where tasks run. The only package that imports it. */
@NullMarked
package org.skerry.spark;

import org.jspecify.annotations.NullMarked;
