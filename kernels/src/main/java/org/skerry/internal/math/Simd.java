package org.skerry.internal.math;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.lang.reflect.Constructor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, for the whole JVM, between the scalar kernels and their vector twins. Both give the same
 * bits.
 */
public final class Simd {
  /** The system property that does what the environment's SKERRY_SIMD does, for executors. */
  public static final String PROPERTY = "skerry.simd";

  private static final String PACKAGE = "org.skerry.internal.simd.";
  private static final @Nullable String WHY_OFF = findObstacle();

  private static volatile boolean postponed;

  private Simd() {}

  /** Returns why the scalar kernels are in use, where they are. */
  public static Optional<String> whyOff() {
    return Optional.ofNullable(WHY_OFF);
  }

  /**
   * Keeps to the scalar kernels for a while, unless SKERRY_SIMD is on. Vector code is a hundred
   * times slower until it is compiled, which takes about a second that short work never wins back.
   */
  public static void postpone(Duration pause) {
    if (WHY_OFF != null || isSetTo("on")) {
      return;
    }
    postponed = true;
    Thread timer = new Thread(() -> engageAfter(pause), "skerry-simd");
    timer.setDaemon(true);
    timer.start();
  }

  /** Ends a postponement. */
  public static void engage() {
    postponed = false;
  }

  static boolean isPostponed() {
    return postponed;
  }

  private static void engageAfter(Duration pause) {
    LockSupport.parkNanos(pause.toNanos());
    engage();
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
