package org.skerry.internal.math;

import org.jspecify.annotations.Nullable;

/** Scalar kernels and their vector twin, which is loaded at its first use. Neither has state. */
public final class Twins<T> {
  private final Class<T> kernels;
  private final T scalar;
  private final String twin;
  private @Nullable T fastest;

  /** The twin is given by its simple class name. */
  public Twins(Class<T> kernels, T scalar, String twin) {
    this.kernels = kernels;
    this.scalar = scalar;
    this.twin = twin;
  }

  /** Returns the kernels to call just now. */
  public T now() {
    return Simd.isPostponed() ? scalar : fastest();
  }

  /** Returns the kernels that a long run ends up with. */
  public T fastest() {
    T known = fastest;
    if (known == null) {
      known = Simd.whyOff().isPresent() ? scalar : Simd.twin(kernels, twin);
      fastest = known;
    }
    return known;
  }
}
