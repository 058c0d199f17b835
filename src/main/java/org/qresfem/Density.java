package org.qresfem;

/**
 * Prior times likelihood on the whole of ℝⁿ, with every constant and the Jacobian of its
 * transforms, so that its integral is the marginal likelihood. It is safe to call from many
 * threads.
 */
public interface Density {
  /** The number of coordinates. */
  int dimension();

  /** The log density at a point, or −∞ where it underflows. */
  double logDensity(double[] point);

  /** A point in or near the bulk of the mass, from which to start a search or a chain. */
  default double[] start() {
    return new double[dimension()];
  }
}
