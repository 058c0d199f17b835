package org.qresfem.numerics.continuation;

import org.jspecify.annotations.Nullable;

/**
 * Newton's method from a guess to the curve, within a hyperplane. A factorisation is kept for as
 * long as it converges quickly. One instance serves one thread.
 */
final class Corrector {
  private static final int MAX_ITERATIONS = 30;

  /** The Jacobian is renewed when a correction is more than this part of the one before. */
  private static final double SLOW = 0.02;

  /** A residual that has stopped falling is accepted within this multiple of the rounding. */
  private static final double STALLED = 30;

  private final Curve curve;
  private final int last;
  private final BorderedJacobian jacobian;
  private final double[] residual;
  private final double[] correction;
  private final double[] weights;

  Corrector(Curve curve) {
    this.curve = curve;
    last = curve.equations();
    jacobian = new BorderedJacobian(curve);
    residual = new double[last + 1];
    correction = new double[last + 1];
    weights = new double[last + 1];
  }

  /** The normal of the hyperplanes on which the parameter is constant. */
  double[] parameterAxis() {
    double[] axis = new double[last + 1];
    axis[last] = 1;
    return axis;
  }

  /**
   * Moves a point onto the curve, to within rounding, at right angles to a direction in the chart.
   *
   * @param reach the longest first correction, in any coordinate of the chart, that is trusted
   * @return whether it converged
   */
  boolean correct(double[] point, double[] normal, double reach) {
    weigh(point);
    double rounding = curve.rounding(point);
    double previousError = Double.POSITIVE_INFINITY;
    double previousSize = reach;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      curve.residual(point, residual);
      double error = Chart.largest(residual, last);
      boolean nearlyExact = error <= STALLED * rounding;
      if (error <= rounding || (nearlyExact && error > 0.5 * previousError)) {
        return true;
      }
      double size = iteration == 0 ? Double.POSITIVE_INFINITY : solve();
      if (iteration == 0 || (size > SLOW * previousSize && !nearlyExact)) {
        if (!jacobian.factor(point, normal, weights)) {
          return nearlyExact;
        }
        size = solve();
      }
      if (!(size <= previousSize)) {
        // Rounding in a stiff equation can outweigh what is left to correct in the others.
        if (nearlyExact || !(size <= 0.05 * reach)) {
          return nearlyExact;
        }
      }
      for (int i = 0; i <= last; i++) {
        point[i] -= correction[i];
      }
      curve.confine(point);
      previousError = error;
      previousSize = size;
    }
    return false;
  }

  /** The node nearest a guess, heading along the normal; null if Newton's method fails. */
  @Nullable Node node(double[] guess, double[] normal, double reach) {
    if (!correct(guess, normal, reach)) {
      return null;
    }
    weigh(guess);
    if (!jacobian.factor(guess, normal, weights)) {
      return null;
    }
    double[] tangent = parameterAxis();
    jacobian.solve(tangent);
    curve.confine(tangent);
    double length = toUnit(tangent);
    if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
      return null;
    }
    double logRegularity = jacobian.logAbsDeterminant() + Math.log(length / weights[last]);
    return new Node(guess, tangent, jacobian.determinantSign(), logRegularity);
  }

  /** log |det| of the Jacobian bordered by a direction, at a point that need not be corrected. */
  double logDeterminant(double[] point, double[] normal) {
    weigh(point);
    curve.residual(point, residual);
    return jacobian.factor(point, normal, weights)
        ? jacobian.logAbsDeterminant()
        : Double.NEGATIVE_INFINITY;
  }

  /**
   * Turns a vector, by inverse iteration, towards those that the Jacobian and a normal both send to
   * zero at a nearly singular point. It is left as a unit vector in the chart.
   */
  boolean alignWithKernel(double[] point, double[] normal, double[] vector) {
    if (logDeterminant(point, normal) == Double.NEGATIVE_INFINITY) {
      return false;
    }
    jacobian.solve(vector);
    return Double.isFinite(toUnit(vector));
  }

  /** Makes a direction a unit vector in the chart, and returns the length that it had there. */
  private double toUnit(double[] vector) {
    for (int i = 0; i <= last; i++) {
      vector[i] *= weights[i];
    }
    double length = Math.sqrt(Chart.dot(vector, vector));
    for (int i = 0; i <= last; i++) {
      vector[i] /= length;
    }
    return length;
  }

  private void weigh(double[] point) {
    for (int i = 0; i <= last; i++) {
      weights[i] = 1 / Chart.scale(point[i]);
    }
  }

  /** Finds the correction for the current residual, and returns its size in the chart. */
  private double solve() {
    System.arraycopy(residual, 0, correction, 0, last);
    correction[last] = 0;
    jacobian.solve(correction);
    double size = 0;
    for (int i = 0; i <= last; i++) {
      double part = Math.abs(correction[i]) * weights[i];
      if (part > size || Double.isNaN(part)) {
        size = part;
      }
    }
    return size;
  }
}
