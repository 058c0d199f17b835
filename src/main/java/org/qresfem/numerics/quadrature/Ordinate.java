package org.qresfem.numerics.quadrature;

/** What is integrated, at one abscissa. */
public interface Ordinate {
  /** The logs of the integrands, each wanted to a relative accuracy. The first is the density. */
  double[] logValues();

  /**
   * Numbers between 0 and 1 whose means under the density are wanted. They are asked for only where
   * the density matters.
   */
  default double[] features() {
    return new double[0];
  }
}
