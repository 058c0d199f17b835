package org.qresfem.posterior;

import java.util.Arrays;

/**
 * The largest importance ratios, replaced by the quantiles of a generalised Pareto distribution
 * (Vehtari, Simpson, Gelman, Yao and Gabry 2024).
 */
final class ParetoTail {
  private static final int SHORTEST = 5;

  /** Ratios that differ by a smaller part than this differ by rounding alone. */
  private static final double FLAT = 1e-10;

  /** A tail that begins this far below its end has lost its start to underflow. */
  private static final double STEEPEST = 1e-290;

  private final int[] positions;
  private final double shape;
  private double[] smoothed = new double[0];

  /** Fits the tail of finite ratios, of which some are above zero. */
  ParetoTail(double[] ratios, double relativeEfficiency) {
    int count = ratios.length;
    int length = (int) Math.ceil(Math.min(0.2 * count, 3 * Math.sqrt(count / relativeEfficiency)));
    int[] largest = Sorting.greatest(ratios, Math.min(count, length + 1));
    double cutoff = ratios[largest[0]];
    double highest = ratios[largest[largest.length - 1]];
    int above = largest.length - length;
    while (above < largest.length && ratios[largest[above]] == cutoff) {
      above++;
    }
    // Repeated draws can tie with the cutoff. So many that the fit has no scale are left alone.
    int ties = above - (largest.length - length);
    int first = ties > GeneralizedPareto.quartile(length) ? above : largest.length - length;
    positions = Arrays.copyOfRange(largest, first, largest.length);
    if ((length < SHORTEST ? Sorting.select(ratios, 0) : cutoff) > highest * (1 - FLAT)) {
      shape = Double.NaN;
    } else if (positions.length < SHORTEST || cutoff / highest < STEEPEST) {
      shape = Double.POSITIVE_INFINITY;
    } else {
      shape = smooth(ratios, cutoff, highest);
    }
  }

  /** The draws whose ratios are replaced, each by the {@link #smoothed} one at the same place. */
  int[] positions() {
    return positions;
  }

  /** The new ratios; none if no tail was fitted. */
  double[] smoothed() {
    return smoothed;
  }

  /** Pareto k: NaN if the largest ratios are all alike, and +∞ if no tail could be fitted. */
  double shape() {
    return shape;
  }

  private double smooth(double[] ratios, double cutoff, double highest) {
    double[] excess = new double[positions.length];
    for (int i = 0; i < excess.length; i++) {
      excess[i] = (ratios[positions[i]] - cutoff) / highest;
    }
    GeneralizedPareto tail = GeneralizedPareto.fit(excess);
    if (!Double.isFinite(tail.shape()) || !(tail.scale() > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    smoothed = new double[positions.length];
    for (int i = 0; i < smoothed.length; i++) {
      double ratio = cutoff + highest * tail.quantile((i + 0.5) / smoothed.length);
      smoothed[i] = ratio < highest ? ratio : highest;
    }
    return tail.shape();
  }
}
