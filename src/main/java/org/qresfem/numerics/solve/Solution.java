package org.qresfem.numerics.solve;

import java.util.List;

/**
 * What a solver did.
 *
 * @param outcome why it stopped
 * @param history the start, then one entry for each iteration
 */
public record Solution(Outcome outcome, List<Iterate> history) {
  /**
   * One point on a solver's way.
   *
   * @param point the unknowns
   * @param residual the largest |Fᵢ|, leaving out unknowns that rightly rest on a bound
   * @param change the largest move of an unknown since the iterate before; 0 at the start
   */
  public record Iterate(double[] point, double residual, double change) {}

  /** Copies the history. */
  public Solution {
    history = List.copyOf(history);
  }

  /** Whether the last iterate solves the system to the tolerance. */
  public boolean converged() {
    return outcome == Outcome.CONVERGED;
  }

  /** The number of iterations made. */
  public int iterations() {
    return history.size() - 1;
  }

  /** Where the solver stopped, whatever the outcome. */
  public Iterate last() {
    return history.get(iterations());
  }
}
