package org.qresfem.game.branch;

import org.qresfem.BadInputException;
import org.qresfem.ComputationException;
import org.qresfem.game.logit.FixedPrecision;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.numerics.continuation.Path;
import org.qresfem.support.Text;

/**
 * The equilibrium that a solver reaches from uniform play at one λ, held against the tracer.
 *
 * @param game the game
 * @param precision λ
 * @param probabilities those of all populations' strategies
 * @param iterations the number of the solver's steps
 * @param residual the largest error in an equation
 * @param principal whether it is the principal branch's first point with this λ
 */
public record SolvedProfile(
    LogitGame game,
    double precision,
    double[] probabilities,
    int iterations,
    double residual,
    boolean principal) {
  private static final int MOST_ITERATIONS = 1_000_000;

  /** Newton's method with a line search; throws {@link ComputationException} if it fails. */
  public static SolvedProfile byNewton(LogitGame game, double precision, int maxIterations) {
    FixedPrecision.Attempt attempt =
        solver(game, precision, maxIterations).newton(game.equations().centroid(), maxIterations);
    return checked(game, precision, attempt, "Newton's method", "Use");
  }

  /** Damped policy iteration; throws {@link ComputationException} if it fails. */
  public static SolvedProfile byPolicyIteration(
      LogitGame game, double precision, double damping, int maxIterations) {
    if (!(damping > 0 && damping <= 1)) {
      throw new BadInputException(
          "--damping is " + Text.brief(damping) + ", but must be above 0 and at most 1.");
    }
    FixedPrecision.Attempt attempt =
        solver(game, precision, maxIterations)
            .policyIteration(game.equations().centroid(), damping, maxIterations);
    return checked(game, precision, attempt, "Policy iteration", "Lower --damping, or use");
  }

  private static FixedPrecision solver(LogitGame game, double precision, int maxIterations) {
    if (maxIterations < 1 || maxIterations > MOST_ITERATIONS) {
      throw new BadInputException(
          "--max-iterations is " + maxIterations + ", but must be from 1 to 1,000,000.");
    }
    return new FixedPrecision(game, game.scaled(precision, "--lambda"));
  }

  private static SolvedProfile checked(
      LogitGame game,
      double precision,
      FixedPrecision.Attempt attempt,
      String method,
      String remedy) {
    if (!attempt.converged()) {
      throw new ComputationException(
          method
              + " did not converge, because "
              + attempt.outcome().reason()
              + ": the residual is "
              + Text.significant(attempt.residual(), 2)
              + " after "
              + Text.count(attempt.iterations(), "iteration")
              + ". "
              + remedy
              + " game trace --at, which follows the branch.");
    }
    double[] traced = Branches.firstPoint(game, attempt.point()[game.size()]);
    return new SolvedProfile(
        game,
        precision,
        game.probabilities(attempt.point()),
        attempt.iterations(),
        attempt.residual(),
        Path.coincide(traced, attempt.point()));
  }
}
