package org.skerry.internal.benchmark.bbob;

import static org.skerry.internal.benchmark.bbob.Workspace.penalty;

import java.util.Arrays;
import org.skerry.internal.math.Elementary;

/** The functions f3, f4, f15 to f20, f23 and f24. */
final class Multimodal {
  private static final int WEIERSTRASS_TERMS = 12;
  private static final int KATSUURA_TERMS = 32;
  private static final double SCHWEFEL_MINIMIZER = 4.2096874637;
  private static final double SCHWEFEL_DEPTH = 418.9828872724339;

  private Multimodal() {}

  static Landscape separableRastrigin(Instance instance) {
    double[] best = instance.minimizer();
    double[] slopes = instance.ramp(t -> 0.2 * t);
    double[] scales = instance.scales(10);
    return (x, work) -> work.offset(x, best).oscillate().skew(slopes).scale(scales).rastrigin();
  }

  static Landscape buecheRastrigin(Instance instance) {
    double[] best = instance.minimizer();
    for (int j = 0; j < best.length; j += 2) {
      best[j] = Math.abs(best[j]);
    }
    double[] scales = instance.scales(10);
    return (x, work) -> {
      double[] z = work.offset(x, best).oscillate().scale(scales).z();
      for (int j = 0; j < z.length; j += 2) {
        z[j] *= z[j] > 0 ? 10 : 1;
      }
      return work.rastrigin() + 100 * penalty(x);
    };
  }

  static Landscape rastrigin(Instance instance) {
    double[] best = instance.minimizer();
    Matrix r = instance.r();
    Matrix stretch = instance.stretch(10);
    double[] slopes = instance.ramp(t -> 0.2 * t);
    return (x, work) ->
        work.offset(x, best).apply(r).oscillate().skew(slopes).apply(stretch).rastrigin();
  }

  static Landscape weierstrass(Instance instance) {
    double[] best = instance.minimizer();
    Matrix r = instance.r();
    Matrix stretch = instance.stretch(0.01);
    double floor = weierstrassSeries(0);
    return (x, work) -> {
      double sum = 0;
      for (double v : work.offset(x, best).apply(r).oscillate().apply(stretch).z()) {
        sum += weierstrassSeries(v);
      }
      double height = sum / x.length - floor;
      return 10 * height * height * height + 10 * penalty(x) / x.length;
    };
  }

  /** Each angle is three times the last, so cubing a point of the unit circle gives the next. */
  private static double weierstrassSeries(double v) {
    double cos = Elementary.cos2pi(v + 0.5);
    double sin = Elementary.cos2pi(v + 0.25);
    double sum = 0;
    double weight = 1;
    for (int k = 0; k < WEIERSTRASS_TERMS; k++) {
      sum += weight * cos;
      weight *= 0.5;
      double cos2 = cos * cos;
      double sin2 = sin * sin;
      cos *= cos2 - 3 * sin2;
      sin *= 3 * cos2 - sin2;
    }
    return sum;
  }

  static Landscape schaffer(Instance instance, double condition) {
    double[] best = instance.minimizer();
    Matrix r = instance.r();
    Matrix outer = instance.q().scaleRows(instance.scales(condition));
    double[] slopes = instance.ramp(t -> 0.5 * t);
    double[] tenths = instance.ramp(t -> 0.1);
    return (x, work) -> {
      double[] z = work.offset(x, best).apply(r).skew(slopes).apply(outer).z();
      for (int j = 0; j + 1 < z.length; j++) {
        z[j] = z[j] * z[j] + z[j + 1] * z[j + 1];
      }
      double[] roots = work.powers(tenths);
      double sum = 0;
      for (int j = 0; j + 1 < z.length; j++) {
        // 1 + sin^2 a = (3 - cos 2a) / 2
        sum += Math.sqrt(Math.sqrt(z[j])) * (3 - Elementary.cos2pi(50 / Math.PI * roots[j])) / 2;
      }
      double mean = sum / (z.length - 1);
      return mean * mean + 10 * penalty(x);
    };
  }

  static Landscape griewankRosenbrock(Instance instance) {
    Matrix q = instance.q();
    double zoom = Unimodal.valleyZoom(instance);
    return (x, work) -> {
      work.load(x).apply(q).affine(zoom, 0.5);
      double sum = 0;
      for (int j = 0; j + 1 < x.length; j++) {
        double valley = work.valley(j);
        sum += valley / 4000 - Elementary.cos2pi(valley * (0.5 / Math.PI));
      }
      return 10 + 10 * sum / (x.length - 1);
    };
  }

  static Landscape schwefel(Instance instance) {
    double[] flips =
        Arrays.stream(Instance.uniforms(instance.dimension(), instance.seed()))
            .map(u -> u < 0.5 ? -2 : 2)
            .toArray();
    double[] scales = instance.scales(10);
    return (x, work) -> {
      double[] z = work.load(x).scale(flips).affine(1, -SCHWEFEL_MINIMIZER).z();
      for (int j = z.length - 1; j > 0; j--) {
        z[j] += 0.25 * z[j - 1];
      }
      double sum = 0;
      for (double v : work.scale(scales).affine(100, 100 * SCHWEFEL_MINIMIZER).z()) {
        sum += v * Elementary.sin(Math.sqrt(Math.abs(v)));
      }
      return 0.01 * (SCHWEFEL_DEPTH - sum / z.length + Workspace.excess(z, 500));
    };
  }

  static Landscape katsuura(Instance instance) {
    double[] best = instance.minimizer();
    Matrix stretch = instance.stretch(100);
    double size = instance.dimension();
    double exponent = 10 / Elementary.pow(size, 1.2);
    return (x, work) -> {
      double[] z = work.offset(x, best).apply(stretch).z();
      // Logarithms, since the product overflows in high dimensions.
      double logarithm = 0;
      for (int j = 0; j < z.length; j++) {
        logarithm += Elementary.log(1 + (j + 1) * sawteeth(z[j]));
      }
      return 10 / (size * size) * (Elementary.exp(exponent * logarithm) - 1) + penalty(x);
    };
  }

  private static double sawteeth(double v) {
    double sum = 0;
    double scaled = v;
    double weight = 1;
    for (int k = 0; k < KATSUURA_TERMS; k++) {
      scaled *= 2;
      weight *= 0.5;
      sum += weight * Math.abs(scaled - Math.rint(scaled));
    }
    return sum;
  }

  static Landscape lunacek(Instance instance) {
    double[] flips =
        Arrays.stream(Instance.normals(instance.dimension(), instance.seed()))
            .map(g -> g < 0 ? -2 : 2)
            .toArray();
    Matrix stretch = instance.stretch(100);
    double flatness = 1 - 0.5 / (Math.sqrt(instance.dimension() + 20) - 4.1);
    double decoyCentre = -Math.sqrt(5.25 / flatness);
    return (x, work) -> {
      double decoy =
          x.length + flatness * work.load(x).scale(flips).affine(1, -decoyCentre).squares();
      double funnel = work.load(x).scale(flips).affine(1, -2.5).squares();
      return Math.min(funnel, decoy) + work.apply(stretch).ripples() + 10_000 * penalty(x);
    };
  }
}
