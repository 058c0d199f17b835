package org.qresfem.model;

import org.qresfem.model.part.Constraint;
import org.qresfem.numerics.LogMath;

/**
 * The smooth map from unconstrained coordinates onto a parameter's set: the exponential, a scaled
 * logistic function, or for shares a stick broken at logistic fractions.
 */
public record Transform(Constraint constraint) {
  /** A value that rounded onto a bound is moved this far inside, to keep its coordinate finite. */
  private static final double NEAR_ZERO = Double.MIN_NORMAL;

  private static final double NEAR_ONE = Math.nextDown(1.0);

  private boolean isSimplex() {
    return constraint.kind() == Constraint.Kind.SIMPLEX;
  }

  /** The number of coordinates for so many values. */
  public int dimension(int size) {
    return isSimplex() ? size - size / constraint.length() : size;
  }

  /** The value of a scalar at its coordinate. */
  public double value(double coordinate) {
    return switch (constraint.kind()) {
      case REAL -> coordinate;
      case POSITIVE -> Math.exp(coordinate);
      case INTERVAL, SIMPLEX -> constraint.upper() / (1 + Math.exp(-coordinate));
    };
  }

  /** The coordinate of a scalar's value. */
  public double coordinate(double value) {
    double fraction = Math.min(Math.max(value, NEAR_ZERO) / constraint.upper(), NEAR_ONE);
    return switch (constraint.kind()) {
      case REAL -> value;
      case POSITIVE -> Math.log(Math.max(value, NEAR_ZERO));
      case INTERVAL, SIMPLEX -> Math.log(fraction) - Math.log1p(-fraction);
    };
  }

  /** Writes so many values, from a position on, for the coordinates that begin at another. */
  void constrain(double[] point, int from, double[] values, int to, int size) {
    if (!isSimplex()) {
      for (int i = 0; i < size; i++) {
        values[to + i] = value(point[from + i]);
      }
      return;
    }
    int length = constraint.length();
    for (int next = from, at = to; at < to + size; ) {
      double rest = 1;
      for (int k = 1; k < length; k++) {
        double x = point[next++];
        double odds = Math.exp(-Math.abs(x));
        double larger = rest / (1 + odds);
        values[at++] = x < 0 ? larger * odds : larger;
        rest = x < 0 ? larger : larger * odds;
      }
      values[at++] = rest;
    }
  }

  /** The log of the absolute Jacobian determinant of {@link #constrain}. */
  double logJacobian(double[] point, int from, int size) {
    double total = 0;
    for (int i = 0, count = dimension(size); i < count; i++) {
      double x = point[from + i];
      total +=
          switch (constraint.kind()) {
            case REAL -> 0;
            case POSITIVE -> x;
            case INTERVAL -> Math.log(constraint.upper()) + 2 * LogMath.logLogistic(x) - x;
            case SIMPLEX -> {
              // It is the product of the shares, and what is left at a break is in all later ones.
              int later = constraint.length() - 1 - i % (constraint.length() - 1);
              yield (1 + later) * LogMath.logLogistic(x) - later * x;
            }
          };
    }
    return total;
  }

  /** The inverse of {@link #constrain}. */
  void unconstrain(double[] values, int from, double[] point, int to, int size) {
    double rest = 0;
    int next = to + dimension(size);
    for (int i = size - 1; i >= 0; i--) {
      double value = Math.max(values[from + i], NEAR_ZERO);
      if (!isSimplex()) {
        point[--next] = coordinate(values[from + i]);
      } else if ((i + 1) % constraint.length() == 0) {
        rest = value;
      } else {
        point[--next] = Math.log(value / rest);
        rest += value;
      }
    }
  }
}
