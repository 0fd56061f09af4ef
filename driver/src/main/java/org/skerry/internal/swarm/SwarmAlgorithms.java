package org.skerry.internal.swarm;

import java.util.List;
import org.skerry.internal.search.AlgorithmEntry;

/** This package's entries in the catalog. */
public final class SwarmAlgorithms {
  private SwarmAlgorithms() {}

  public static List<AlgorithmEntry> entries() {
    return List.of(AlgorithmEntry.of("pso", "the canonical particle swarm", ParticleSwarm::read));
  }
}
