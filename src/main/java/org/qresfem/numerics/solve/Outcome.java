package org.qresfem.numerics.solve;

/** Why a solver stopped. */
public enum Outcome {
  CONVERGED("it converged"),
  DIVERGED("the iterates diverged"),
  SINGULAR("the Jacobian is singular"),
  STALLED("no step reduces the residual"),
  LINEAR_SOLVER_FAILED("the Jacobian is too ill-conditioned for its size"),
  ITERATION_LIMIT("the iteration limit was reached");

  private final String reason;

  Outcome(String reason) {
    this.reason = reason;
  }

  /** A clause that can follow "because". */
  public String reason() {
    return reason;
  }
}
