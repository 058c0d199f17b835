package org.qresfem.posterior;

/** Means and variances, without the start-up cost of a statistics library. */
final class Averages {
  private Averages() {}

  /** The mean; exactly the value, if there is only one. */
  static double mean(double[] values) {
    double origin = values.length > 0 && Double.isFinite(values[0]) ? values[0] : 0;
    double total = 0;
    for (double value : values) {
      total += value - origin;
    }
    return origin + total / values.length;
  }

  /** The variance with divisor n − 1, or NaN of fewer than two values. */
  static double variance(double[] values) {
    double mean = mean(values);
    double total = 0;
    for (double value : values) {
      total += (value - mean) * (value - mean);
    }
    return values.length < 2 ? Double.NaN : total / (values.length - 1);
  }
}
