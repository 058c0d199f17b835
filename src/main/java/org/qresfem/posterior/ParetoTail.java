package org.qresfem.posterior;

import java.util.Arrays;

/**
 * The largest importance ratios, replaced by the quantiles of a generalised Pareto distribution
 * (Vehtari, Simpson, Gelman, Yao and Gabry 2024).
 */
final class ParetoTail {
  private static final int SHORTEST = 5;

  /** Log ratios that differ by less than this differ by rounding alone. */
  private static final double FLAT = 1e-10;

  private final double[] logWeights;
  private final int[] positions;
  private final double shape;

  /** Smooths, in place, log ratios of which none is NaN and the largest is zero. */
  ParetoTail(double[] logRatios, double relativeEfficiency) {
    int count = logRatios.length;
    logWeights = logRatios;
    int length = (int) Math.ceil(Math.min(0.2 * count, 3 * Math.sqrt(count / relativeEfficiency)));
    int[] largest = Sorting.greatest(logWeights, Math.min(count, length + 1));
    double cutoff = logWeights[largest[0]];
    int above = largest.length - length;
    while (above < largest.length && logWeights[largest[above]] == cutoff) {
      above++;
    }
    // Repeated draws can tie with the cutoff. So many that the fit has no scale are left alone.
    int ties = above - (largest.length - length);
    int first = ties > GeneralizedPareto.quartile(length) ? above : largest.length - length;
    positions = Arrays.copyOfRange(largest, first, largest.length);
    if (length < SHORTEST) {
      shape = Sorting.select(logWeights, 0) > -FLAT ? Double.NaN : Double.POSITIVE_INFINITY;
    } else {
      shape = cutoff > -FLAT ? Double.NaN : smooth(cutoff);
    }
  }

  /** The draws whose weights may have changed. */
  int[] positions() {
    return positions;
  }

  /** Pareto k: NaN if the largest ratios are all alike, and +∞ if no tail could be fitted. */
  double shape() {
    return shape;
  }

  private double smooth(double cutoff) {
    if (positions.length < SHORTEST) {
      return Double.POSITIVE_INFINITY;
    }
    double floor = Math.exp(cutoff);
    double[] excess = new double[positions.length];
    Arrays.setAll(excess, i -> Math.exp(logWeights[positions[i]]) - floor);
    GeneralizedPareto tail = GeneralizedPareto.fit(excess);
    if (!Double.isFinite(tail.shape()) || !(tail.scale() > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < positions.length; i++) {
      double weight = floor + tail.quantile((i + 0.5) / positions.length);
      logWeights[positions[i]] = Math.min(0, Math.log(weight));
    }
    return tail.shape();
  }
}
