package org.qresfem.numerics;

/** Arithmetic on numbers that are held as their logarithms. */
public final class LogMath {
  private LogMath() {}

  /** log(eᵃ + eᵇ). */
  public static double add(double a, double b) {
    double high = Math.max(a, b);
    return Double.isInfinite(high) ? high : high + Math.log1p(Math.exp(Math.min(a, b) - high));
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
      total += Math.exp(log - high);
    }
    return high + Math.log(total);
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
