package org.qresfem.numerics.solve;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The box in which a system's unknowns lie, and what solving the system means there. */
final class Bounds {
  private final double[] lower;
  private final double[] upper;

  Bounds(EquationSystem system, int size) {
    lower = IntStream.range(0, size).mapToDouble(system::lower).toArray();
    upper = IntStream.range(0, size).mapToDouble(system::upper).toArray();
    for (int i = 0; i < size; i++) {
      if (!(lower[i] <= upper[i])) {
        throw new IllegalArgumentException(
            "Unknown " + i + " has no room between " + lower[i] + " and " + upper[i]);
      }
    }
  }

  double clamp(int i, double value) {
    return Math.max(lower[i], Math.min(upper[i], value));
  }

  double[] clamp(double[] x) {
    double[] inside = new double[x.length];
    Arrays.setAll(inside, i -> clamp(i, x[i]));
    return inside;
  }

  /** Whether the unknown is on a bound, and its equation pushes it against that bound. */
  boolean rests(int i, double x, double f) {
    return (x == lower[i] && f >= 0) || (x == upper[i] && f <= 0);
  }

  /** The largest violation of the complementarity conditions; NaN if an equation is NaN. */
  double residual(double[] x, double[] f) {
    if (f.length != x.length) {
      throw new IllegalArgumentException(f.length + " equations for " + x.length + " unknowns");
    }
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      if (!rests(i, x[i], f[i])) {
        largest = Math.max(largest, Math.abs(f[i]));
      }
    }
    return largest;
  }

  /**
   * The middle one of slope (x − upper), f and slope (x − lower), which is continuous and is zero
   * just where the conditions hold. The positive slope puts distances in the units of f.
   */
  double minimumMap(int i, double x, double f, double slope) {
    return Math.max(slope * (x - upper[i]), Math.min(slope * (x - lower[i]), f));
  }

  /** The bound against which an equation with this value pushes its unknown. */
  double pushedTo(int i, double f) {
    return f > 0 ? lower[i] : upper[i];
  }
}
