package org.qresfem.numerics;

/** Arithmetic on numbers that are held as their logarithms. */
public final class LogMath {
  /** A million terms this far below the largest would not change the last digit of a sum. */
  private static final double NEGLIGIBLE = -51;

  private LogMath() {}

  /** log(eᵃ + eᵇ). */
  public static double add(double a, double b) {
    double high = Math.max(a, b);
    return Double.isInfinite(high) ? high : high + log1p(Math.exp(Math.min(a, b) - high));
  }

  /** log(1 + x) for a finite x, by Goldberg's formula. Math's own is a slow native call. */
  public static double log1p(double x) {
    double sum = 1 + x;
    return sum == 1 ? x : Math.log(sum) * (x / (sum - 1));
  }

  /** eˣ − 1, by Kahan's formula, for the same reason. */
  public static double expm1(double x) {
    double power = Math.exp(x);
    return power == 1 ? x : Math.abs(x) > 1 ? power - 1 : (power - 1) * (x / Math.log(power));
  }

  /** The largest value, or −∞ of none. */
  public static double max(double[] values) {
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      // Math.max is a call until the optimising compiler gets here, which a short run never sees.
      if (value > high || Double.isNaN(value)) {
        high = value;
      }
    }
    return high;
  }

  /** log Σ eˣ. */
  public static double sum(double[] logs) {
    double high = max(logs);
    if (Double.isInfinite(high)) {
      return high;
    }
    double total = 0;
    for (double log : logs) {
      total += relative(log, high);
    }
    return high + Math.log(total);
  }

  /** A term of a sum divided by its largest term, or 0 if it could not change the sum. */
  public static double relative(double log, double logLargest) {
    double gap = log - logLargest;
    return gap < NEGLIGIBLE ? 0 : gap == 0 ? 1 : Math.exp(gap);
  }

  /** The log of the mean of eˣ. */
  public static double mean(double[] logs) {
    return sum(logs) - Math.log(logs.length);
  }

  /** x − log Σ eˣ: the logs of the softmax. */
  public static double[] normalize(double[] logs) {
    double total = sum(logs);
    double[] normalized = new double[logs.length];
    for (int i = 0; i < logs.length; i++) {
      normalized[i] = logs[i] - total;
    }
    return normalized;
  }

  /** eˣ of each element. */
  public static double[] exp(double[] logs) {
    double[] values = new double[logs.length];
    for (int i = 0; i < logs.length; i++) {
      values[i] = Math.exp(logs[i]);
    }
    return values;
  }

  /** The logarithm of each element. */
  public static double[] log(double[] values) {
    double[] logs = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      logs[i] = Math.log(values[i]);
    }
    return logs;
  }

  /** log(1 / (1 + e⁻ˣ)), without overflow. */
  public static double logLogistic(double x) {
    return -add(0, -x);
  }
}
