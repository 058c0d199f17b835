package org.qresfem.game.logit;

import java.util.Arrays;
import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.solve.EquationSystem;
import org.qresfem.numerics.solve.Jacobian;
import org.qresfem.numerics.solve.Newton;
import org.qresfem.numerics.solve.Outcome;
import org.qresfem.numerics.solve.Solution;

/**
 * Solvers for a logit equilibrium at one λ. Where there are several, the start decides which is
 * found, and it need not lie on the principal branch. For one thread.
 */
public final class FixedPrecision {
  private final LogitGame game;
  private final LogitEquations equations;
  private final double scaledPrecision;
  private final double tolerance;
  private final int size;

  /**
   * Where a solver stopped.
   *
   * @param outcome why it stopped
   * @param iterations the number of its steps
   * @param residual the largest error in an equation
   * @param point log probabilities, then λ times the game's scale
   */
  public record Attempt(Outcome outcome, int iterations, double residual, double[] point) {
    /** Whether the point is an equilibrium. */
    public boolean converged() {
      return outcome == Outcome.CONVERGED;
    }
  }

  /** Solvers at this value of λ times the game's scale. */
  public FixedPrecision(LogitGame game, double scaledPrecision) {
    this.game = game;
    this.scaledPrecision = scaledPrecision;
    equations = game.equations();
    size = game.size();
    tolerance = Math.max(1e-12, 4 * equations.rounding(point(new double[size])));
  }

  /** Newton's method with an Armijo line search on ½‖H‖², from log probabilities. */
  public Attempt newton(double[] start, int maxIterations) {
    EquationSystem system =
        new EquationSystem() {
          @Override
          public double[] residuals(double[] logs) {
            return errors(logs);
          }

          @Override
          public Jacobian jacobian(double[] logs) {
            double[] point = point(logs);
            double[][] rows = new double[size][size + 1];
            equations.residual(point, new double[size]);
            equations.jacobian(point, rows);
            Arrays.setAll(rows, i -> Arrays.copyOf(rows[i], size));
            return Jacobian.dense(rows);
          }
        };
    Solution solution =
        new Newton(tolerance, maxIterations).solve(system, Arrays.copyOf(start, size));
    return new Attempt(
        solution.outcome(),
        solution.iterations(),
        solution.last().residual(),
        point(solution.last().point()));
  }

  /**
   * Policy iteration from log probabilities: π ← (1 − α)π + α logit(λu(π)).
   *
   * @param damping α, in (0, 1]
   */
  public Attempt policyIteration(double[] start, double damping, int maxIterations) {
    double[] logs = Arrays.copyOf(start, size);
    for (int iteration = 0; ; iteration++) {
      // Mixing shrinks a dying probability only by 1 − α a step, so the response is what is judged.
      double[] response = response(logs);
      double residual = Arrays.stream(errors(response)).map(Math::abs).max().orElseThrow();
      if (residual <= tolerance || iteration == maxIterations) {
        Outcome outcome = residual <= tolerance ? Outcome.CONVERGED : Outcome.ITERATION_LIMIT;
        return new Attempt(outcome, iteration, residual, point(response));
      }
      for (int i = 0; i < size; i++) {
        logs[i] = LogMath.add(Math.log1p(-damping) + logs[i], Math.log(damping) + response[i]);
      }
    }
  }

  private double[] response(double[] logs) {
    double[] scores = game.shortfalls(LogMath.exp(logs));
    Arrays.setAll(scores, i -> -scaledPrecision * scores[i]);
    return game.logProbabilities(scores);
  }

  private double[] errors(double[] logs) {
    double[] residual = new double[size];
    equations.residual(point(logs), residual);
    return residual;
  }

  private double[] point(double[] logs) {
    double[] point = Arrays.copyOf(logs, size + 1);
    point[size] = scaledPrecision;
    return point;
  }
}
