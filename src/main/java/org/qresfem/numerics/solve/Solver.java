package org.qresfem.numerics.solve;

/** A method for a system of nonlinear equations. */
public interface Solver {
  /**
   * Iterates from a start, which is first moved inside the system's bounds and is not changed. A
   * failure is an outcome of the solution, never an exception.
   */
  Solution solve(EquationSystem system, double[] start);
}
