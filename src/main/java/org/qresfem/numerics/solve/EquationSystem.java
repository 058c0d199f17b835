package org.qresfem.numerics.solve;

/**
 * As many equations F(x) = 0 as there are unknowns.
 *
 * <p>With bounds it is a mixed complementarity problem: for each i, either Fᵢ = 0, or xᵢ is at its
 * lower bound and Fᵢ &gt; 0, or xᵢ is at its upper bound and Fᵢ &lt; 0. The first-order condition
 * of a maximum therefore enters as <em>minus</em> the derivative. F is never evaluated outside the
 * bounds.
 */
@FunctionalInterface
public interface EquationSystem {
  /** F(x) in a new array. NaN marks a point outside the domain, from which a solver backs away. */
  double[] residuals(double[] x);

  /** Fᵢ(x) alone, which the Gauss methods ask for. Override it where that saves work. */
  default double residual(int i, double[] x) {
    return residuals(x)[i];
  }

  /** The derivatives of F in a new matrix, which the solver overwrites; by default, differences. */
  default Jacobian jacobian(double[] x) {
    return DenseJacobian.byDifferences(this, x);
  }

  /** The least value of unknown i. */
  default double lower(int i) {
    return Double.NEGATIVE_INFINITY;
  }

  /** The greatest value of unknown i. */
  default double upper(int i) {
    return Double.POSITIVE_INFINITY;
  }
}
