package org.skerry.internal.simd;

import java.util.function.IntSupplier;
import jdk.incubator.vector.DoubleVector;

/** Tells how many doubles this machine's vectors hold. */
final class VectorLanes implements IntSupplier {
  @Override
  public int getAsInt() {
    return DoubleVector.SPECIES_PREFERRED.length();
  }
}
