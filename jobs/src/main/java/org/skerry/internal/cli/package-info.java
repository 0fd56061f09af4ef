/** The command line: commands, exit codes and what the terminal shows. */
@NullMarked
package org.skerry.internal.cli;

import org.jspecify.annotations.NullMarked;
