package org.qresfem.posterior;

import java.util.function.ToDoubleFunction;
import org.qresfem.Density;
import org.qresfem.numerics.LogMath;

/** Awkward densities whose integrals and moments are known. */
public final class Targets {
  private Targets() {}

  /** A density from its formula. */
  public static Density of(int dimension, ToDoubleFunction<double[]> log) {
    return new Density() {
      @Override
      public int dimension() {
        return dimension;
      }

      @Override
      public double logDensity(double[] point) {
        return log.applyAsDouble(point);
      }
    };
  }

  /** The log of a normal density. */
  public static double normal(double value, double mean, double sd) {
    double z = (value - mean) / sd;
    return -0.5 * z * z - Math.log(sd * Math.sqrt(2 * Math.PI));
  }

  /** Logs of independent gamma variables of shape 1, 2, 3, 1, …; the integral is ∏ Γ(shape). */
  public static Density logGammas(int dimension) {
    return of(
        dimension,
        x -> {
          double total = 0;
          for (int i = 0; i < dimension; i++) {
            total += (i % 3 + 1) * x[i] - Math.exp(x[i]);
          }
          return total;
        });
  }

  /** Two modes 20 standard deviations apart, with a quarter of the mass at x₀ > 0. */
  public static Density twoModes() {
    return of(
        3,
        x ->
            normal(x[2], -2.5, 0.05)
                + LogMath.add(
                    Math.log(0.75) + normal(x[0], -2, 0.2) + normal(x[1], 1, 0.3),
                    Math.log(0.25) + normal(x[0], 2, 0.2) + normal(x[1], -1, 0.1)));
  }

  /** A normal density cut to a tenth where x₀ > 0, which leaves 1/11 of the mass there. */
  public static Density cliff() {
    return of(
        3,
        x ->
            normal(x[0], 0, 0.1)
                + normal(x[1], 3 + x[0], 0.05)
                + normal(x[2], 0, 1)
                + Math.log((x[0] > 0 ? 0.1 : 1) / 0.55));
  }

  /** A peak on a long, curved plateau that holds a fifth of the mass, nearly all at x₀ > 0. */
  public static Density longTail() {
    return of(
        3,
        x ->
            LogMath.add(
                    Math.log(0.8) + normal(x[0], -0.6, 0.15), Math.log(0.2) + normal(x[0], 3, 1.5))
                + normal(x[1], 2 * Math.tanh(x[0]), 0.2)
                + normal(x[2], -2.5, 0.05));
  }

  /** A ridge of correlation 0.999, a thousandth as wide as the scatter of the starts. */
  public static Density needle() {
    return of(
        3, x -> normal(x[0], 0, 0.02) + normal(x[1], 4 + x[0], 0.001) + normal(x[2], -3, 0.005));
  }
}
