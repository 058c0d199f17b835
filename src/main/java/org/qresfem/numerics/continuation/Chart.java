package org.qresfem.numerics.continuation;

/**
 * The coordinates in which curves are measured: asinh of each unknown. Lengths are then absolute
 * near zero and relative far from it, so that equal steps along a ray grow geometrically.
 */
final class Chart {
  private Chart() {}

  static double[] position(double[] point) {
    double[] position = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      position[i] = position(point[i]);
    }
    return position;
  }

  static double position(double value) {
    return Math.copySign(Math.log(Math.abs(value) + scale(value)), value);
  }

  static double value(double position) {
    double grown = Math.exp(position);
    return 0.5 * (grown - 1 / grown);
  }

  /** The change in an unknown for each unit of its position. */
  static double scale(double value) {
    return Math.sqrt(1 + value * value);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** The largest absolute value among the first entries, or NaN if one is NaN. */
  static double largest(double[] values, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      double size = Math.abs(values[i]);
      if (size > largest || Double.isNaN(size)) {
        largest = size;
      }
    }
    return largest;
  }
}
