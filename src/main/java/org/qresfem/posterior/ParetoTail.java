package org.qresfem.posterior;

import java.util.Arrays;
import org.qresfem.numerics.LogMath;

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

  /** Smooths log ratios of which none is NaN or +∞, and at least one is finite. */
  ParetoTail(double[] logRatios, double relativeEfficiency) {
    int count = logRatios.length;
    double highest = LogMath.max(logRatios);
    logWeights = new double[count];
    for (int i = 0; i < count; i++) {
      logWeights[i] = logRatios[i] - highest;
    }
    int length = (int) Math.ceil(Math.min(0.2 * count, 3 * Math.sqrt(count / relativeEfficiency)));
    double cutoff = Sorting.select(logWeights, Math.max(0, count - length - 1));
    positions = largest(length, cutoff);
    if (length < SHORTEST) {
      shape = Sorting.select(logWeights, 0) > -FLAT ? Double.NaN : Double.POSITIVE_INFINITY;
    } else {
      shape = cutoff > -FLAT ? Double.NaN : smooth(cutoff);
    }
  }

  /** The log weights, of which the largest before smoothing is zero. */
  double[] logWeights() {
    return logWeights;
  }

  /** The draws whose weights may have changed. */
  int[] positions() {
    return positions;
  }

  /** Pareto k: NaN if the largest ratios are all alike, and +∞ if no tail could be fitted. */
  double shape() {
    return shape;
  }

  /** The positions of the largest weights, in ascending order of weight. */
  private int[] largest(int length, double cutoff) {
    int[] found = new int[length];
    int next = length;
    for (int i = logWeights.length - 1; i >= 0; i--) {
      if (logWeights[i] > cutoff) {
        found[--next] = i;
      }
    }
    int ties = next;
    for (int i = logWeights.length - 1; next > 0; i--) {
      if (logWeights[i] == cutoff) {
        found[--next] = i;
      }
    }
    double[] values = new double[length];
    Arrays.setAll(values, i -> logWeights[found[i]]);
    int[] order = Sorting.order(values);
    Arrays.setAll(order, i -> found[order[i]]);
    // Repeated draws can tie with the cutoff. So many that the fit has no scale are left alone.
    return ties > GeneralizedPareto.quartile(length)
        ? Arrays.copyOfRange(order, ties, length)
        : order;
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
