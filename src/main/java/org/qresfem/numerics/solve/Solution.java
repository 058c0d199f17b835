package org.qresfem.numerics.solve;

import java.util.List;
import org.qresfem.ComputationException;
import org.qresfem.support.Text;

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

  /**
   * The solution of the system.
   *
   * @throws ComputationException if the solver did not converge, with the reason and last residual
   */
  public double[] root() {
    if (!converged()) {
      throw new ComputationException(
          "The solver stopped after "
              + Text.count(iterations(), "iteration")
              + " because "
              + outcome.reason()
              + ". The last residual was "
              + Text.significant(last().residual(), 3)
              + ".");
    }
    return last().point().clone();
  }
}
