package org.qresfem.posterior;

import org.apache.commons.math3.stat.StatUtils;
import org.qresfem.numerics.LogMath;

/** The generalised Pareto distribution that starts at zero, with shape k and scale σ. */
record GeneralizedPareto(double shape, double scale) {
  private static final int PRIOR_DRAWS = 10;
  private static final double PRIOR_SHAPE = 0.5;

  /**
   * Zhang and Stephens's (2009) estimate from ascending values, with the shape drawn towards 0.5 as
   * in Vehtari, Simpson, Gelman, Yao and Gabry (2024).
   */
  static GeneralizedPareto fit(double[] ascending) {
    int count = ascending.length;
    double quartile = ascending[quartile(count)];
    double[] grid = new double[30 + (int) Math.sqrt(count)];
    double[] profile = new double[grid.length];
    for (int j = 0; j < grid.length; j++) {
      grid[j] = 1 / ascending[count - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / 3 / quartile;
      double shape = shapeGiven(grid[j], ascending);
      double rate = shape == 0 ? 1 / StatUtils.mean(ascending) : -grid[j] / shape;
      profile[j] = count * (Math.log(rate) - shape - 1);
    }
    double total = LogMath.sum(profile);
    double theta = 0;
    for (int j = 0; j < grid.length; j++) {
      theta += grid[j] * Math.exp(profile[j] - total);
    }
    double shape = shapeGiven(theta, ascending);
    return new GeneralizedPareto(
        (count * shape + PRIOR_DRAWS * PRIOR_SHAPE) / (count + PRIOR_DRAWS), -shape / theta);
  }

  /** The position of the first quartile, which scales the fit and so must be above zero. */
  static int quartile(int count) {
    return (count + 2) / 4 - 1;
  }

  double quantile(double probability) {
    return scale * LogMath.expm1(-shape * LogMath.log1p(-probability)) / shape;
  }

  /** The mean of log(1 − θx). Factors are multiplied while that is safe, to save logarithms. */
  private static double shapeGiven(double theta, double[] values) {
    double total = 0;
    double product = 1;
    int i = 0;
    for (; i < values.length % 3; i++) {
      product *= 1 - theta * values[i];
    }
    for (; i < values.length; i += 3) {
      product *=
          (1 - theta * values[i]) * (1 - theta * values[i + 1]) * (1 - theta * values[i + 2]);
      if (product > 1e50 || product < 1e-50) {
        total += Math.log(product);
        product = 1;
      }
    }
    return (total + Math.log(product)) / values.length;
  }
}
