package org.qresfem.model;

import java.util.Arrays;
import org.qresfem.numerics.LogMath;

/** The set that a parameter lives in, with a smooth map onto it from unconstrained coordinates. */
public enum Constraint {
  /** Any real numbers. */
  REAL,
  /** Positive numbers, through the exponential. */
  POSITIVE,
  /** Numbers in (0, 1), through the logistic function. */
  PROBABILITY,
  /** Numbers in (0, 0.5), through half the logistic function. */
  TREMBLE,
  /** Shares that sum to 1, by breaking a stick at logistic fractions. */
  SIMPLEX;

  /**
   * A value that rounded onto a bound is moved this far inside, so that its coordinate is finite.
   */
  private static final double NEAR_ZERO = Double.MIN_NORMAL;

  private static final double NEAR_ONE = Math.nextDown(1.0);

  /** The number of coordinates for so many values. */
  public int dimension(int size) {
    return this == SIMPLEX ? size - 1 : size;
  }

  /** The values at these coordinates. */
  public double[] constrain(double[] point) {
    if (this == SIMPLEX) {
      return LogMath.exp(logSimplex(point));
    }
    double[] values = Arrays.copyOf(point, point.length);
    for (int i = 0; this != REAL && i < values.length; i++) {
      values[i] = this == POSITIVE ? Math.exp(point[i]) : width() / (1 + Math.exp(-point[i]));
    }
    return values;
  }

  /** The log of the absolute Jacobian determinant of {@link #constrain}. */
  public double logJacobian(double[] point) {
    double total = 0;
    for (double x : this == SIMPLEX ? logSimplex(point) : point) {
      total +=
          switch (this) {
            case REAL -> 0;
            case POSITIVE, SIMPLEX -> x;
            case PROBABILITY, TREMBLE -> Math.log(width()) + 2 * LogMath.logLogistic(x) - x;
          };
    }
    return total;
  }

  /** The coordinates of these values. */
  public double[] unconstrain(double[] values) {
    double[] point = Arrays.copyOf(values, dimension(values.length));
    double rest = this == SIMPLEX ? Math.max(values[point.length], NEAR_ZERO) : 0;
    for (int i = point.length - 1; this != REAL && i >= 0; i--) {
      double value = Math.max(values[i], NEAR_ZERO);
      if (this == SIMPLEX) {
        point[i] = Math.log(value) - Math.log(rest);
        rest += value;
      } else if (this == POSITIVE) {
        point[i] = Math.log(value);
      } else {
        double fraction = Math.min(value / width(), NEAR_ONE);
        point[i] = Math.log(fraction) - Math.log1p(-fraction);
      }
    }
    return point;
  }

  private double width() {
    return this == TREMBLE ? 0.5 : 1;
  }

  private static double[] logSimplex(double[] point) {
    double[] logs = new double[point.length + 1];
    double rest = 0;
    for (int i = 0; i < point.length; i++) {
      double broken = LogMath.logLogistic(point[i]);
      logs[i] = rest + broken;
      rest += broken - point[i];
    }
    logs[point.length] = rest;
    return logs;
  }
}
