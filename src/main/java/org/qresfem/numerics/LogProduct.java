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
    if (times > 3 || factor < SMALL) {
      log += times * Math.log(factor);
      return;
    }
    for (int i = 0; i < times; i++) {
      product *= factor;
    }
    if (product < SMALL) {
      log += Math.log(product);
      product = 1;
    }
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
