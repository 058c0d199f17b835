package org.qresfem.model;

import org.qresfem.game.PrincipalBranch;

/**
 * A treatment's equilibrium shares as a function of λ, at one tremble rate. They are held constant
 * once λ times the range of V passes {@value #SATURATION}, beyond which rounding in V would decide
 * them.
 */
public final class Equilibria {
  /** The largest λ·(max V − min V) that is traced. */
  public static final double SATURATION = 1e7;

  /** The probability of lying on a fold above which the user is warned. */
  public static final double WARNED_FOLD_MASS = 0.01;

  /** Rounding in V does not shrink with its range, so a narrower one counts as this. */
  private static final double SMALLEST_RANGE = 1e-3;

  private final PrincipalBranch branch;
  private final double end;

  private Equilibria(PrincipalBranch branch, double end) {
    this.branch = branch;
    this.end = end;
  }

  /** Traces the whole branch. */
  public static Equilibria of(Arm arm, double tremble) {
    return upTo(Double.POSITIVE_INFINITY, arm, tremble);
  }

  /** Traces the branch until it first passes a precision. */
  public static Equilibria upTo(double precision, Arm arm, double tremble) {
    double[][] payoffs = arm.payoffs(tremble);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] row : payoffs) {
      for (double payoff : row) {
        low = Math.min(low, payoff);
        high = Math.max(high, payoff);
      }
    }
    double end = Math.min(precision, SATURATION / Math.max(high - low, SMALLEST_RANGE));
    return new Equilibria(PrincipalBranch.trace(payoffs, end), end);
  }

  /** The log shares at the first point of the branch with this precision. */
  public double[] logShares(double precision) {
    return branch.logShares(Math.min(precision, end));
  }

  /** Whether the branch has several points with this precision. */
  public boolean isFolded(double precision) {
    return branch.isFolded(Math.min(precision, end));
  }

  /** The precision at which tracing stopped. */
  public double end() {
    return end;
  }

  /** The branch itself. */
  public PrincipalBranch branch() {
    return branch;
  }
}
