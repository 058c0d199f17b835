package org.qresfem.numerics.continuation;

import java.util.Arrays;

/** A point of a curve with the direction of travel there. Immutable. */
public final class Node {
  final double[] point;

  /** The point in the {@link Chart}. */
  final double[] position;

  /** The unit tangent in the chart. */
  final double[] tangent;

  /**
   * The sign of det(∂H/∂x) / {@link #slope()}. That ratio passes a turning point smoothly, and
   * vanishes only where curves cross.
   */
  final int orientation;

  /** The logarithm of the size of that ratio. */
  final double logRegularity;

  Node(double[] point, double[] tangent, int orientation, double logRegularity) {
    this.point = point;
    this.position = Chart.position(point);
    this.tangent = tangent;
    this.orientation = orientation;
    this.logRegularity = logRegularity;
  }

  /** The same point, heading the other way. */
  Node reversed() {
    double[] back = Arrays.stream(tangent).map(part -> -part).toArray();
    return new Node(point, back, -orientation, logRegularity);
  }

  /** The unknowns, with the parameter last. */
  public double[] point() {
    return point.clone();
  }

  /** The last unknown. */
  public double parameter() {
    return point[point.length - 1];
  }

  /** The parameter's part of the unit tangent: positive where the parameter is rising. */
  public double slope() {
    return tangent[tangent.length - 1];
  }
}
