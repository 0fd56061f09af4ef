package org.skerry.internal.algorithm.local;

import java.util.Arrays;
import org.skerry.internal.math.Dense;
import org.skerry.internal.storage.Persistent;
import org.skerry.internal.storage.State;

/**
 * A damped BFGS approximation B of the Hessian, kept as a factor J with B⁻¹ = J Jᵀ (Brodlie,
 * Gourlay and Greenstadt 1973). In the coordinates z, where a step is p = J z, B is the identity.
 * So it needs no decomposition and stays positive definite.
 */
final class DampedBfgs implements Persistent {
  /** Powell 1978. */
  private static final double DAMPING = 0.2;

  private static final double MIN_SCALING = 0.5;

  /** A row for each coordinate of the box, a column for each that may move. */
  private double[][] factor = new double[0][];

  void reset(int dimension, int[] free, double[] curvatures) {
    factor = new double[dimension][free.length];
    for (int i = 0; i < free.length; i++) {
      factor[free[i]][i] = 1 / Math.sqrt(curvatures[i]);
    }
  }

  void reset(ModifiedHessian measured) {
    for (int j = 0; j < factor.length; j++) {
      for (int i = 0; i < factor[j].length; i++) {
        factor[j][i] = measured.directions()[i][j] / Math.sqrt(measured.curvatures()[i]);
      }
    }
  }

  /** Returns the gradient of coordinate j with respect to z. */
  double[] row(int j) {
    return factor[j];
  }

  double[] toStep(double[] z) {
    double[] step = new double[factor.length];
    for (int j = 0; j < step.length; j++) {
      step[j] = Dense.dot(factor[j], z);
    }
    return step;
  }

  /** Returns Jᵀ gradient: the gradient with respect to z. */
  double[] transformGradient(double[] gradient) {
    double[] z = new double[factor[0].length];
    for (int j = 0; j < gradient.length; j++) {
      if (gradient[j] != 0) {
        Vectors.axpy(gradient[j], factor[j], z);
      }
    }
    return z;
  }

  /**
   * Takes the change y of the gradient over the step s = J z (Nocedal and Wright 2006, procedure
   * 18.2). Their r is held here as Jᵀ r, and J becomes J (I + z vᵀ).
   */
  void update(double[] innerStep, double[] y) {
    double[] z = innerStep;
    double[] r = transformGradient(y);
    double sBs = Dense.dot(z, z);
    double sr = Dense.dot(z, r);
    if (sr > 0 && sr < sBs) {
      // BFGS is slow to lower curvatures that are too high, so it scales B (Al-Baali 1998).
      double shrink = Math.sqrt(Math.max(MIN_SCALING, sr / sBs));
      Arrays.setAll(factor, j -> Vectors.scaled(1 / shrink, factor[j]));
      z = Vectors.scaled(shrink, z);
      r = Vectors.scaled(1 / shrink, r);
      sBs = Dense.dot(z, z);
    }
    if (sr < DAMPING * sBs) {
      double theta = (1 - DAMPING) * sBs / (sBs - sr);
      r = Vectors.scaled(theta, r);
      Vectors.axpy(1 - theta, z, r);
      sr = DAMPING * sBs;
    }
    double[] v = Vectors.scaled(1 / (Math.sqrt(sBs) * Math.sqrt(sr)), z);
    Vectors.axpy(-1 / sr, r, v);
    if (Vectors.isFinite(v)) {
      for (double[] row : factor) {
        Vectors.axpy(Dense.dot(row, z), v, row);
      }
    }
  }

  @Override
  public void persist(State state) {
    factor = state.of("factor", factor);
  }
}
