package org.qresfem.numerics;

/** The logarithm of a long product of factors in [0, 1], with few calls to {@code log}. */
public final class LogProduct {
  private static final double SMALL = 1e-70;

  private double product = 1;
  private double log;

  /** Multiplies by a factor so many times. */
  public void multiply(double factor, int times) {
    if (times == 1 && product * factor >= SMALL) {
      product *= factor;
    } else {
      multiplySlowly(factor, times);
    }
  }

  private void multiplySlowly(double factor, int times) {
    double power = power(factor, times);
    if (!(power >= SMALL)) {
      log += times * Math.log(factor);
      return;
    }
    product *= power;
    if (product < SMALL) {
      log += Math.log(product);
      product = 1;
    }
  }

  /** A whole power that is not negative, by squaring. */
  public static double power(double base, int exponent) {
    double power = 1;
    double square = base;
    for (int left = exponent; left > 0; left >>= 1) {
      power = (left & 1) == 0 ? power : power * square;
      square *= square;
    }
    return power;
  }

  /** Multiplies by a factor that is given as its logarithm. */
  public void addLog(double logFactor) {
    log += logFactor;
  }

  /** The logarithm of the product so far. */
  public double log() {
    return log + Math.log(product);
  }
}
