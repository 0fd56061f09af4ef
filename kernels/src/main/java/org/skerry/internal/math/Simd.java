package org.skerry.internal.math;

import java.lang.reflect.Constructor;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Knows whether this JVM can use the vector twins of the scalar kernels. Both give the same bits.
 */
public final class Simd {
  /** The system property that does what the environment's SKERRY_SIMD does, for executors. */
  public static final String PROPERTY = "skerry.simd";

  private static final String PACKAGE = "org.skerry.internal.simd.";

  /** JDK 17 does not compile all of the kernels' operations for 128-bit vectors. */
  private static final int FEWEST_LANES = 4;

  private static final @Nullable String WHY_OFF = findObstacle();

  private static volatile boolean atOnce = isSetTo("on");

  private Simd() {}

  /** Returns why the scalar kernels are in use, where they are. */
  public static Optional<String> whyOff() {
    return Optional.ofNullable(WHY_OFF);
  }

  /**
   * Returns whether the twins can beat the scalar kernels here, or the user has asked for them. It
   * loads the Vector API.
   */
  static boolean pays() {
    return WHY_OFF == null
        && (isSetTo("on") || twin(IntSupplier.class, "VectorLanes").getAsInt() >= FEWEST_LANES);
  }

  /** Tells whether the twins are to take over at once, as suits a run that is known to be long. */
  public static void wantAtOnce(boolean wanted) {
    atOnce = wanted;
  }

  static boolean isWantedAtOnce() {
    return atOnce;
  }

  /** Returns the twin of this simple class name, whatever the choice. */
  public static <T> T twin(Class<T> kernels, String twin) {
    try {
      Constructor<?> constructor = Class.forName(PACKAGE + twin).getDeclaredConstructor();
      constructor.setAccessible(true);
      return kernels.cast(constructor.newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector kernels " + twin + " cannot be loaded", e);
    }
  }

  /** Returns whether the user has given SKERRY_SIMD this value. */
  public static boolean isSetTo(String value) {
    return value.equalsIgnoreCase(System.getProperty(PROPERTY, System.getenv("SKERRY_SIMD")));
  }

  private static @Nullable String findObstacle() {
    if (isSetTo("off")) {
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
