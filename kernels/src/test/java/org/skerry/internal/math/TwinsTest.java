package org.skerry.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TwinsTest {
  private final DenseKernels scalar = new ScalarDense();
  private final Twins<DenseKernels> twins = new Twins<>(DenseKernels.class, scalar, "VectorDense");

  @AfterEach
  void restore() {
    System.clearProperty(Simd.PROPERTY);
    Simd.engage();
  }

  @Test
  void theScalarKernelsServeUntilAPostponementIsEnded() {
    Simd.postpone(Duration.ofHours(1));
    assertThat(twins.now()).isSameAs(scalar);
    Simd.engage();
    assertThat(twins.now().getClass().getSimpleName()).isEqualTo("VectorDense");
  }

  @Test
  @Timeout(60)
  void aPostponementEndsByItself() throws InterruptedException {
    Simd.postpone(Duration.ofMillis(5));
    while (Simd.isPostponed()) {
      Thread.sleep(1);
    }
    assertThat(twins.now()).isNotSameAs(scalar);
  }

  @Test
  void aUserWhoAsksForTheVectorKernelsGetsThemAtOnce() {
    System.setProperty(Simd.PROPERTY, "on");
    Simd.postpone(Duration.ofHours(1));
    assertThat(twins.now()).isNotSameAs(scalar);
  }
}
