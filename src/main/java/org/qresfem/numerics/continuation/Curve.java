package org.qresfem.numerics.continuation;

/**
 * A curve given by n equations H = 0 in n + 1 unknowns, of which the last is the parameter. The
 * unknowns should be scaled so that a change of 1 matters; they may grow far beyond that. An
 * instance may keep scratch space, and serves one thread.
 */
public interface Curve {
  /** The number of equations, n. */
  int equations();

  /** Writes H at a point into the first n entries. */
  void residual(double[] point, double[] residual);

  /** Writes n rows of n + 1 derivatives, at the point last given to {@link #residual}. */
  void jacobian(double[] point, double[][] rows);

  /**
   * Whether, at that point, unknown i changes no equation but the i-th, where its derivative is 1.
   * Saying so only saves work.
   */
  default boolean isPassive(int i) {
    return false;
  }

  /** The size of the rounding error in H at a point. */
  double rounding(double[] point);

  /**
   * Projects a point or a direction onto a linear subspace that is known to hold the curve, so that
   * rounding cannot break a symmetry.
   */
  default void confine(double[] vector) {}
}
