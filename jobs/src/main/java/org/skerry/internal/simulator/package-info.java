/** Runs any program as the objective: its files, its processes and its outputs. */
@NullMarked
package org.skerry.internal.simulator;

import org.jspecify.annotations.NullMarked;
