package org.qresfem.dynamic;

import org.apache.commons.math3.analysis.differentiation.DSCompiler;
import org.jspecify.annotations.Nullable;

/**
 * An immutable real number that remembers how it depends on the players' actions, so that whatever
 * is computed from it is differentiated automatically and exactly.
 */
public final class Real {
  /** Where a power's derivatives are taken when they are infinite at 0. */
  private static final double NEARLY_ZERO = 1e-100;

  private static final double[] NO_DERIVATIVES = {};

  private final double value;

  /** The layout of the expansion; null for a constant, which then costs no array. */
  private final @Nullable DSCompiler layout;

  /** The value, and then the partial derivatives. */
  private final double[] expansion;

  private Real(double value) {
    this.value = value;
    layout = null;
    expansion = NO_DERIVATIVES;
  }

  Real(DSCompiler layout, double[] expansion) {
    value = expansion[0];
    this.layout = layout;
    this.expansion = expansion;
  }

  /** A constant. */
  public static Real of(double value) {
    return new Real(value);
  }

  /**
   * The plain number, for comparisons. It has no derivatives, so a payoff or probability must not
   * be computed from it.
   */
  public double value() {
    return value;
  }

  /** The partial derivative at a position that {@link Derivatives} gives. */
  double derivative(int position) {
    return layout == null ? 0 : expansion[position];
  }

  /** This number plus a constant. */
  public Real plus(double other) {
    return affine(1, other);
  }

  /** This number plus another. */
  public Real plus(Real other) {
    return plusMultiple(1, other);
  }

  /** This number minus a constant. */
  public Real minus(double other) {
    return affine(1, -other);
  }

  /** This number minus another. */
  public Real minus(Real other) {
    return plusMultiple(-1, other);
  }

  /** This number times a constant. */
  public Real times(double other) {
    return affine(other, 0);
  }

  /** This number times another. */
  public Real times(Real other) {
    if (other.layout == null) {
      return times(other.value);
    } else if (layout == null) {
      return other.times(value);
    }
    double[] product = new double[expansion.length];
    layout.multiply(expansion, 0, other.expansion, 0, product, 0);
    return new Real(layout, product);
  }

  /** This number divided by a constant. */
  public Real over(double other) {
    return times(1 / other);
  }

  /** This number divided by another. */
  public Real over(Real other) {
    double inverse = 1 / other.value;
    return times(other.apply(inverse, -inverse * inverse, 2 * inverse * inverse * inverse));
  }

  /** This number raised to a constant power; 0.5 gives the square root. */
  public Real pow(double exponent) {
    if (layout == null) {
      return of(Math.pow(value, exponent));
    }
    return apply(
        Math.pow(value, exponent),
        exponent * finitePower(exponent - 1),
        exponent * (exponent - 1) * finitePower(exponent - 2));
  }

  /** An infinite derivative would turn the zero derivatives beside it into NaN. */
  private double finitePower(double exponent) {
    return Math.pow(exponent < 0 && value == 0 ? NEARLY_ZERO : value, exponent);
  }

  /** The exponential of this number. */
  public Real exp() {
    double exp = Math.exp(value);
    return apply(exp, exp, exp);
  }

  /** The natural logarithm of this number. */
  public Real log() {
    return apply(Math.log(value), 1 / value, -1 / (value * value));
  }

  /** This number plus a multiple of another. */
  Real plusMultiple(double factor, Real other) {
    if (other.layout == null) {
      return plus(factor * other.value);
    } else if (layout == null) {
      return other.affine(factor, value);
    }
    double[] sum = new double[expansion.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = expansion[i] + factor * other.expansion[i];
    }
    return new Real(layout, sum);
  }

  private Real affine(double factor, double shift) {
    if (layout == null) {
      return of(factor * value + shift);
    }
    double[] result = new double[expansion.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = factor * expansion[i];
    }
    result[0] += shift;
    return new Real(layout, result);
  }

  /** The chain rule, given a function's value and first two derivatives at this number. */
  private Real apply(double result, double first, double second) {
    if (layout == null) {
      return of(result);
    }
    double[] composed = new double[expansion.length];
    layout.compose(expansion, 0, new double[] {result, first, second}, composed, 0);
    return new Real(layout, composed);
  }

  /** The plain number as text. */
  @Override
  public String toString() {
    return Double.toString(value);
  }
}
