package org.qresfem.numerics.continuation;

import org.jspecify.annotations.Nullable;

/**
 * The curve between two neighbouring nodes. A fraction from 0 to 1 names a point of the cubic that
 * matches their positions and tangents, and so the point of the curve abreast of it.
 */
final class Segment {
  private static final int MAX_ITERATIONS = 100;

  final Node from;
  final Node to;
  final double length;
  private final int last;

  Segment(Node from, Node to) {
    this.from = from;
    this.to = to;
    length = Chart.distance(from.position, to.position);
    last = from.point.length - 1;
  }

  private double position(int i, double s) {
    double rise = to.position[i] - from.position[i];
    double start = length * from.tangent[i];
    double end = length * to.tangent[i];
    return from.position[i]
        + s * (start + s * (3 * rise - 2 * start - end + s * (start + end - 2 * rise)));
  }

  /** The cubic's point at a fraction. */
  double[] guess(double fraction) {
    double[] point = new double[last + 1];
    for (int i = 0; i <= last; i++) {
      point[i] = Chart.value(position(i, fraction));
    }
    return point;
  }

  /** The mean of the two tangents. */
  double[] heading() {
    double[] heading = new double[last + 1];
    for (int i = 0; i <= last; i++) {
      heading[i] = 0.5 * (from.tangent[i] + to.tangent[i]);
    }
    return heading;
  }

  /**
   * Whether the parameter moves one way at both ends, yet slows so much between them that it might
   * turn twice.
   */
  boolean mayHideFold() {
    double sign = Math.signum(from.slope());
    double start = sign * from.slope();
    double end = sign * to.slope();
    double mean = sign * (to.position[last] - from.position[last]) / length;
    double linear = 6 * mean - 4 * start - 2 * end;
    double quadratic = 3 * (start + end - 2 * mean);
    boolean dips = quadratic > 0 && linear < 0 && -linear < 2 * quadratic;
    return end > 0
        && dips
        && start - linear * linear / (4 * quadratic) < 0.5 * Math.min(start, end);
  }

  /** Where the parameter turns, given slopes of opposite signs; null if it cannot be resolved. */
  @Nullable Node turningPoint(Corrector corrector) {
    double[] heading = heading();
    Bracket bracket = new Bracket(from.slope(), to.slope());
    double negligible = 1e-9 * Math.abs(from.slope() - to.slope());
    Node node = null;
    for (int i = 0; i < MAX_ITERATIONS && bracket.width() > 1e-9; i++) {
      double fraction = bracket.next();
      node = corrector.node(guess(fraction), heading, length);
      if (node == null || node.orientation != from.orientation) {
        return null;
      }
      if (Math.abs(node.slope()) <= negligible) {
        break;
      }
      bracket.narrow(fraction, node.slope());
    }
    return node;
  }

  /** The point with a parameter that lies between those of the ends; null if none is found. */
  double @Nullable [] at(double parameter, Corrector corrector) {
    if (parameter == from.parameter() || parameter == to.parameter()) {
      return (parameter == from.parameter() ? from : to).point();
    }
    double start = Math.abs(from.slope());
    double end = Math.abs(to.slope());
    double flattest = Math.min(start, end);
    if (flattest > 0.2 * Math.max(start, end) && flattest > 0.01) {
      // No fold is near, so the parameter can be held fixed.
      double[] point = guess(fraction(Chart.position(parameter)));
      point[last] = parameter;
      if (corrector.correct(point, corrector.parameterAxis(), 0.05 * length)) {
        point[last] = parameter;
        return point;
      }
    }
    return search(parameter, corrector);
  }

  /** The fraction at which the cubic's parameter has a position. */
  private double fraction(double target) {
    Bracket bracket = new Bracket(from.position[last] - target, to.position[last] - target);
    double negligible = 1e-7 * Math.abs(to.position[last] - from.position[last]);
    double fraction = 0;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      fraction = bracket.next();
      double miss = position(last, fraction) - target;
      if (Math.abs(miss) <= negligible) {
        break;
      }
      bracket.narrow(fraction, miss);
    }
    return fraction;
  }

  /** Searches along the curve itself, which cannot leave the segment however near a fold it is. */
  private double @Nullable [] search(double parameter, Corrector corrector) {
    double[] heading = heading();
    Bracket bracket = new Bracket(from.parameter() - parameter, to.parameter() - parameter);
    double fraction = fraction(Chart.position(parameter));
    for (int i = 0; i < MAX_ITERATIONS && bracket.width() > 1e-15; i++) {
      double[] point = guess(fraction);
      double interpolated = point[last];
      boolean found = corrector.correct(point, heading, Math.max(length, 0.1));
      double miss = (found ? point[last] : interpolated) - parameter;
      // Where rounding blurs the curve, the bracket closes before the miss does.
      if (found && (Math.abs(miss) <= 1e-14 * Chart.scale(parameter) || bracket.width() < 1e-9)) {
        point[last] = parameter;
        if (corrector.correct(point, corrector.parameterAxis(), 0.05 * length)) {
          point[last] = parameter;
          return point;
        }
      }
      bracket.narrow(fraction, miss);
      fraction = bracket.next();
    }
    return null;
  }

  /** A sign change within [0, 1], narrowed by the Illinois form of false position. */
  private static final class Bracket {
    private double older = 0;
    private double newer = 1;
    private double olderValue;
    private double newerValue;

    Bracket(double atZero, double atOne) {
      olderValue = atZero;
      newerValue = atOne;
    }

    double width() {
      return Math.abs(newer - older);
    }

    double next() {
      double part = newerValue / (newerValue - olderValue);
      return newer + (part >= 0 && part <= 1 ? part : 0.5) * (older - newer);
    }

    void narrow(double fraction, double value) {
      if ((value < 0) == (newerValue < 0)) {
        olderValue /= 2;
      } else {
        older = newer;
        olderValue = newerValue;
      }
      newer = fraction;
      newerValue = value;
    }
  }
}
