package org.qresfem.numerics.solve;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;

/**
 * The Gauss–Jacobi and Gauss–Seidel methods, which solve equation i for unknown i in turn. In a
 * game they are simultaneous and sequential best replies.
 *
 * <p>A run has diverged when an equation has no solution in its unknown, or when the residual has
 * stayed above its starting value for 100 sweeps.
 */
public final class Gauss implements Solver {
  private static final int PATIENCE = 100;
  private static final int MAX_PROBES = 200;
  private static final int MAX_BRENT_EVALUATIONS = 10_000;

  private final boolean sequential;
  private final double tolerance;
  private final int maxIterations;

  private Gauss(boolean sequential, double tolerance, int maxIterations) {
    Trail.checkLimits(tolerance, maxIterations);
    this.sequential = sequential;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  /** Every equation of a sweep sees the iterate of the sweep before. */
  public static Solver jacobi(double tolerance, int maxIterations) {
    return new Gauss(false, tolerance, maxIterations);
  }

  /** Every equation sees the newest value of each unknown. */
  public static Solver seidel(double tolerance, int maxIterations) {
    return new Gauss(true, tolerance, maxIterations);
  }

  @Override
  public Solution solve(EquationSystem system, double[] start) {
    Bounds bounds = new Bounds(system, start.length);
    Trail trail = new Trail();
    double[] x = bounds.clamp(start);
    double initial = bounds.residual(x, system.residuals(x));
    double residual = initial;
    int sweepsAbove = 0;
    while (true) {
      trail.add(x, residual);
      if (residual <= tolerance) {
        return trail.end(Outcome.CONVERGED);
      } else if (!Double.isFinite(residual) || sweepsAbove == PATIENCE) {
        return trail.end(Outcome.DIVERGED);
      } else if (trail.iterations() == maxIterations) {
        return trail.end(Outcome.ITERATION_LIMIT);
      }
      double[] seen = x.clone();
      double[] next = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        next[i] = solveOne(system, bounds, i, seen);
        if (Double.isNaN(next[i])) {
          return trail.end(Outcome.DIVERGED);
        }
        seen[i] = sequential ? next[i] : x[i];
      }
      x = next;
      residual = bounds.residual(x, system.residuals(x));
      sweepsAbove = residual > initial ? sweepsAbove + 1 : 0;
    }
  }

  /** Solves equation i for x[i], which it overwrites while searching; NaN if nothing solves it. */
  private static double solveOne(EquationSystem system, Bounds bounds, int i, double[] x) {
    double from = x[i];
    DoubleUnaryOperator equation =
        value -> {
          x[i] = value;
          return system.residual(i, x);
        };
    double f = equation.applyAsDouble(from);
    if (f == 0 || bounds.rests(i, from, f)) {
      return from;
    }
    double step = 1e-3 * Math.max(1, Math.abs(from));
    if (!(Math.abs(equation.applyAsDouble(bounds.clamp(i, from + step))) < Math.abs(f))) {
      step = -step;
    }
    double root = march(equation, bounds, i, from, f, step);
    return Double.isNaN(root) ? march(equation, bounds, i, from, f, -step) : root;
  }

  /** Takes growing steps one way until the sign changes or a bound holds; NaN if neither does. */
  private static double march(
      DoubleUnaryOperator equation, Bounds bounds, int i, double from, double f, double firstStep) {
    double near = from;
    double step = firstStep;
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      double far = bounds.clamp(i, near + step);
      if (far == near) {
        break;
      }
      double value = equation.applyAsDouble(far);
      if (!Double.isFinite(value)) {
        step /= 2;
      } else if (Math.signum(value) == -Math.signum(f)) {
        return bracketed(equation, Math.min(near, far), Math.max(near, far));
      } else if (value == 0 || bounds.rests(i, far, value)) {
        return far;
      } else {
        near = far;
        step *= 2;
      }
    }
    return Double.NaN;
  }

  /** The root between two points of opposite sign; NaN if the equation is undefined between. */
  private static double bracketed(DoubleUnaryOperator equation, double low, double high) {
    // The solver compares signs by multiplying, which would underflow for tiny values.
    double unit =
        Math.min(Math.abs(equation.applyAsDouble(low)), Math.abs(equation.applyAsDouble(high)));
    try {
      return new BrentSolver(Math.ulp(1.0), Double.MIN_NORMAL, 0)
          .solve(MAX_BRENT_EVALUATIONS, x -> equation.applyAsDouble(x) / unit, low, high);
    } catch (MathIllegalArgumentException | TooManyEvaluationsException e) {
      return Double.NaN;
    }
  }
}
