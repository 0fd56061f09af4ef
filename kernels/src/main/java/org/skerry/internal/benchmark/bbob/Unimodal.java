package org.skerry.internal.benchmark.bbob;

import java.util.Arrays;
import org.skerry.internal.math.Elementary;

/** The functions f1, f2 and f5 to f14. */
final class Unimodal {
  private static final double CONDITION = 1e6;

  private Unimodal() {}

  static Landscape sphere(Instance instance) {
    double[] best = instance.minimizer();
    return (x, work) -> work.offset(x, best).squares();
  }

  static Landscape separableEllipsoid(Instance instance) {
    double[] best = instance.minimizer();
    double[] weights = instance.powers(CONDITION);
    return (x, work) -> work.offset(x, best).oscillate().squares(weights);
  }

  static Landscape linearSlope(Instance instance) {
    double[] signs = Arrays.stream(instance.minimizer()).map(Math::signum).toArray();
    double[] slopes = instance.powers(10);
    return (x, work) -> {
      double sum = 0;
      for (int j = 0; j < x.length; j++) {
        sum += slopes[j] * Math.max(0, 5 - signs[j] * x[j]);
      }
      return sum;
    };
  }

  static Landscape attractiveSector(Instance instance) {
    double[] best = instance.minimizer();
    Matrix stretch = instance.stretch(10);
    return (x, work) -> {
      double[] z = work.offset(x, best).apply(stretch).z();
      for (int j = 0; j < z.length; j++) {
        z[j] *= z[j] * best[j] > 0 ? 100 : 1;
      }
      return Elementary.pow(Workspace.oscillated(work.squares()), 0.9);
    };
  }

  static Landscape stepEllipsoid(Instance instance) {
    double[] best = instance.minimizer();
    Matrix inner = instance.q().scaleRows(instance.scales(10));
    Matrix r = instance.r();
    double[] weights = instance.powers(100);
    return (x, work) -> {
      double[] z = work.offset(x, best).apply(inner).z();
      double tilt = Math.abs(z[0]) / 10_000;
      for (int j = 0; j < z.length; j++) {
        z[j] = Math.abs(z[j]) > 0.5 ? Math.floor(z[j] + 0.5) : Math.floor(10 * z[j] + 0.5) / 10;
      }
      return 0.1 * Math.max(tilt, work.apply(r).squares(weights)) + Workspace.penalty(x);
    };
  }

  static Landscape rosenbrock(Instance instance) {
    double[] best = Arrays.stream(instance.minimizer()).map(v -> 0.75 * v).toArray();
    double zoom = valleyZoom(instance);
    return (x, work) -> valleys(work.offset(x, best).affine(zoom, 1));
  }

  static Landscape rotatedRosenbrock(Instance instance) {
    Matrix q = instance.q();
    double zoom = valleyZoom(instance);
    return (x, work) -> valleys(work.load(x).apply(q).affine(zoom, 0.5));
  }

  static Landscape ellipsoid(Instance instance) {
    return rotatedQuadratic(instance, instance.powers(CONDITION));
  }

  static Landscape discus(Instance instance) {
    return rotatedQuadratic(instance, instance.ramp(t -> t == 0 ? CONDITION : 1));
  }

  static Landscape bentCigar(Instance instance) {
    double[] best = instance.second().minimizer();
    Matrix r = instance.r();
    double[] slopes = instance.ramp(t -> 0.5 * t);
    double[] weights = instance.ramp(t -> t == 0 ? 1 : CONDITION);
    return (x, work) -> work.offset(x, best).apply(r).skew(slopes).apply(r).squares(weights);
  }

  static Landscape sharpRidge(Instance instance) {
    double[] best = instance.minimizer();
    Matrix stretch = instance.stretch(10);
    double[] across = instance.ramp(Math::signum);
    return (x, work) -> {
      double along = work.offset(x, best).apply(stretch).z()[0];
      return along * along + 100 * Math.sqrt(work.squares(across));
    };
  }

  static Landscape differentPowers(Instance instance) {
    double[] best = instance.minimizer();
    Matrix r = instance.r();
    double[] exponents = instance.ramp(t -> 2 + 4 * t);
    return (x, work) -> {
      double sum = 0;
      for (double power : work.offset(x, best).apply(r).powers(exponents)) {
        sum += power;
      }
      return Math.sqrt(sum);
    };
  }

  static double valleyZoom(Instance instance) {
    return Math.max(1, Math.sqrt(instance.dimension()) / 8);
  }

  private static double valleys(Workspace work) {
    double sum = 0;
    for (int j = 0; j + 1 < work.z().length; j++) {
      sum += work.valley(j);
    }
    return sum;
  }

  private static Landscape rotatedQuadratic(Instance instance, double[] weights) {
    double[] best = instance.minimizer();
    Matrix r = instance.r();
    return (x, work) -> work.offset(x, best).apply(r).oscillate().squares(weights);
  }
}
