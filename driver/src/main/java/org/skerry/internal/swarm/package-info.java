/** Particle swarm optimization. */
@NullMarked
package org.skerry.internal.swarm;

import org.jspecify.annotations.NullMarked;
