package org.skerry.internal.math;

import java.lang.reflect.Constructor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, once for the JVM, between the scalar kernels and their vector twins. Both give the same
 * bits.
 */
public final class Simd {
  /** The system property that does what the environment's SKERRY_SIMD does, for executors. */
  public static final String PROPERTY = "skerry.simd";

  private static final String PACKAGE = "org.skerry.internal.simd.";
  private static final @Nullable String WHY_OFF = findObstacle();

  private Simd() {}

  /** Returns why the scalar kernels are in use, where they are. */
  public static Optional<String> whyOff() {
    return Optional.ofNullable(WHY_OFF);
  }

  /**
   * Returns the twin of this simple class name, or {@code scalar}. Keep the result in a static
   * final field, so that calls inline.
   */
  public static <T> T choose(Class<T> kernels, T scalar, String twin) {
    return WHY_OFF == null ? twin(kernels, twin) : scalar;
  }

  /** Returns a twin whatever the choice, for tests that compare the two. */
  public static <T> T twin(Class<T> kernels, String twin) {
    try {
      Constructor<?> constructor = Class.forName(PACKAGE + twin).getDeclaredConstructor();
      constructor.setAccessible(true);
      return kernels.cast(constructor.newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector kernels " + twin + " cannot be loaded", e);
    }
  }

  private static @Nullable String findObstacle() {
    if ("off".equalsIgnoreCase(System.getProperty(PROPERTY, System.getenv("SKERRY_SIMD")))) {
      return "SKERRY_SIMD is off";
    }
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "the JVM was started without --add-modules=jdk.incubator.vector";
    }
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("emulated-client") || mode.contains("interpreted mode")) {
      return "the JVM runs without the optimizing compiler, which vector code needs";
    }
    return null;
  }
}
