/** Reads users' files as they are really saved: bytes, text, TOML and tables. */
@NullMarked
package org.skerry.internal.input;

import org.jspecify.annotations.NullMarked;
