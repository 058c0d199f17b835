package org.qresfem.numerics.solve;

import org.jspecify.annotations.Nullable;

/**
 * Newton's method with an Armijo line search on the sum of squared residuals.
 *
 * <p>Bounds make it a semismooth Newton method on the minimum map: an unknown that its own equation
 * would carry past a bound is sent to that bound, and the other equations are linearised.
 *
 * @param tolerance the largest residual that counts as zero
 * @param maxIterations the most steps to take
 */
public record Newton(double tolerance, int maxIterations) implements Solver {
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final int MAX_HALVINGS = 30;

  /** Checks the limits. */
  public Newton {
    Trail.checkLimits(tolerance, maxIterations);
  }

  @Override
  public Solution solve(EquationSystem system, double[] start) {
    Bounds bounds = new Bounds(system, start.length);
    Trail trail = new Trail();
    Point point = new Point(system, bounds, bounds.clamp(start));
    while (true) {
      trail.add(point.x, point.residual);
      if (point.residual <= tolerance) {
        return trail.end(Outcome.CONVERGED);
      } else if (!Double.isFinite(point.residual)) {
        return trail.end(Outcome.DIVERGED);
      } else if (trail.iterations() == maxIterations) {
        return trail.end(Outcome.ITERATION_LIMIT);
      }
      try {
        Point next = search(system, bounds, point, new Step(system, bounds, point));
        if (next == null) {
          return trail.end(Outcome.STALLED);
        }
        point = next;
      } catch (Jacobian.Unsolvable e) {
        return trail.end(e.outcome());
      }
    }
  }

  /** The first of the steps of length 1, 1/2, 1/4, … that meets Armijo's condition, if any. */
  private @Nullable Point search(EquationSystem system, Bounds bounds, Point from, Step step) {
    double merit = step.merit(from);
    double length = 1;
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++, length /= 2) {
      double[] x = step.target.clone();
      for (int i = 0; halvings > 0 && i < x.length; i++) {
        x[i] = from.x[i] + length * (x[i] - from.x[i]);
      }
      Point trial = new Point(system, bounds, bounds.clamp(x));
      // Along a Newton step the merit's slope is −2 × merit.
      if (trial.residual <= tolerance
          || step.merit(trial) <= (1 - 2 * SUFFICIENT_DECREASE * length) * merit) {
        return trial;
      }
    }
    return null;
  }

  /** A point with its equations evaluated. */
  private static final class Point {
    final double[] x;
    final double[] f;
    final double residual;

    Point(EquationSystem system, Bounds bounds, double[] x) {
      this.x = x;
      f = system.residuals(x);
      residual = bounds.residual(x, f);
    }
  }

  /** Where a full step leads, and the merit function by which it is judged. */
  private static final class Step {
    final double[] target;
    private final Bounds bounds;
    private final double[] slopes;
    private final double unit;

    Step(EquationSystem system, Bounds bounds, Point from) throws Jacobian.Unsolvable {
      this.bounds = bounds;
      unit = from.residual;
      int size = from.x.length;
      Jacobian jacobian = system.jacobian(from.x);
      slopes = new double[size];
      double[] right = new double[size];
      boolean[] pinned = new boolean[size];
      for (int i = 0; i < size; i++) {
        double x = from.x[i];
        double f = from.f[i];
        double slope = Math.abs(jacobian.diagonal(i));
        slopes[i] = slope > 0 && Double.isFinite(slope) ? slope : 1;
        pinned[i] = bounds.minimumMap(i, x, f, slopes[i]) != f;
        right[i] = pinned[i] ? bounds.pushedTo(i, f) - x : -f;
        if (pinned[i]) {
          jacobian.replaceByUnitRow(i);
        }
      }
      target = jacobian.solve(right);
      for (int i = 0; i < size; i++) {
        target[i] = pinned[i] ? bounds.pushedTo(i, from.f[i]) : from.x[i] + target[i];
      }
    }

    /** The sum of squares, in a unit that keeps it from overflowing. */
    double merit(Point point) {
      double sum = 0;
      for (int i = 0; i < slopes.length; i++) {
        double term = bounds.minimumMap(i, point.x[i], point.f[i], slopes[i]) / unit;
        sum += term * term;
      }
      return sum;
    }
  }
}
