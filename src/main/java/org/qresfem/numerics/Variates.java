package org.qresfem.numerics;

import org.apache.commons.math3.random.RandomGenerator;

/**
 * Random numbers whose distribution changes with every draw. Commons Math builds an object, with a
 * Lanczos sum, for each set of parameters, which would be most of the cost of a Gibbs sweep.
 */
public final class Variates {
  private Variates() {}

  /** The log of a Gamma(shape, 1) variate (Marsaglia and Tsang 2000), finite for tiny shapes. */
  public static double logGamma(RandomGenerator random, double shape) {
    if (shape < 1) {
      return logGamma(random, shape + 1) + Math.log(1 - random.nextDouble()) / shape;
    }
    return Math.log(gamma(random, shape));
  }

  /** The variate itself, for a shape of at least 1. */
  private static double gamma(RandomGenerator random, double shape) {
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double x = random.nextGaussian();
      double root = 1 + c * x;
      if (root > 0) {
        double v = root * root * root;
        double u = random.nextDouble();
        if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < x * x / 2 + d * (1 - v + Math.log(v))) {
          return d * v;
        }
      }
    }
  }

  /** A Beta(a, b) variate. */
  public static double beta(RandomGenerator random, double a, double b) {
    double first = logGamma(random, a);
    return 1 / (1 + Math.exp(logGamma(random, b) - first));
  }

  /** A Dirichlet variate. */
  public static double[] dirichlet(RandomGenerator random, double[] concentrations) {
    double[] logs = new double[concentrations.length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = logGamma(random, concentrations[i]);
    }
    return LogMath.exp(LogMath.normalize(logs));
  }

  /** The same, which needs no logarithms if no concentration is below 1. It rounds otherwise. */
  public static double[] quickDirichlet(RandomGenerator random, double[] concentrations) {
    for (double concentration : concentrations) {
      if (concentration < 1) {
        return dirichlet(random, concentrations);
      }
    }
    double[] shares = new double[concentrations.length];
    double total = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = gamma(random, concentrations[i]);
      total += shares[i];
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= total;
    }
    return shares;
  }

  /** An index, with probability proportional to its weight. */
  public static int category(RandomGenerator random, double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double left = random.nextDouble() * total;
    int index = 0;
    while (index < weights.length - 1 && left >= weights[index]) {
      left -= weights[index++];
    }
    return index;
  }

  /** How many of some ascending sums, the last aside, a value reaches. It has no hard branch. */
  public static int passed(double[] cumulative, double value) {
    long above = 0;
    for (int i = 0; i < cumulative.length - 1; i++) {
      above += Double.doubleToRawLongBits(value - cumulative[i]) >>> 63;
    }
    return cumulative.length - 1 - (int) above;
  }
}
