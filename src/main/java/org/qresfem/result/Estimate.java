package org.qresfem.result;

/**
 * A computed number and its numerical error.
 *
 * @param estimate the number
 * @param error its Monte Carlo standard error, or the estimated error of its quadrature
 */
public record Estimate(double estimate, double error) {

  /** The sum with an independent estimate. */
  public Estimate plus(Estimate other) {
    return new Estimate(estimate + other.estimate, Math.hypot(error, other.error));
  }

  /** The difference from an independent estimate. */
  public Estimate minus(Estimate other) {
    return plus(new Estimate(-other.estimate, other.error));
  }
}
