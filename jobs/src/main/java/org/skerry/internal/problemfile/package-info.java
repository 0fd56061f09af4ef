/** Turns a problem file, and the files that it names, into a problem and a plan. */
@NullMarked
package org.skerry.internal.problemfile;

import org.jspecify.annotations.NullMarked;
