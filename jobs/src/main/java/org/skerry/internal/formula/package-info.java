/** The formula language: from text to checked arithmetic to bytecode. */
@NullMarked
package org.skerry.internal.formula;

import org.jspecify.annotations.NullMarked;
