package org.qresfem.numerics.solve;

/** A square matrix of derivatives, one row for each equation. It serves one Newton step. */
public abstract sealed class Jacobian permits DenseJacobian, SparseJacobian {
  Jacobian() {}

  /** A copy of the matrix whose entry [i][j] is ∂Fᵢ/∂xⱼ. */
  public static Jacobian dense(double[][] rows) {
    return new DenseJacobian(rows);
  }

  abstract double diagonal(int row);

  abstract void replaceByUnitRow(int row);

  /** Solves J s = right. The matrix and the argument are overwritten. */
  abstract double[] solve(double[] right) throws Unsolvable;

  /** The factor that brings a row's or column's largest entry to 1. */
  static double equilibrating(double largest) throws Unsolvable {
    if (!Double.isFinite(largest) || !Double.isFinite(1 / largest)) {
      throw new Unsolvable(Outcome.SINGULAR);
    }
    return 1 / largest;
  }

  /** There is no Newton step. */
  static final class Unsolvable extends Exception {
    private static final long serialVersionUID = 1L;

    private final Outcome outcome;

    Unsolvable(Outcome outcome) {
      super(outcome.reason());
      this.outcome = outcome;
    }

    Outcome outcome() {
      return outcome;
    }
  }
}
