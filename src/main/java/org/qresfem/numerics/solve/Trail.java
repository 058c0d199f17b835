package org.qresfem.numerics.solve;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.numerics.solve.Solution.Iterate;

/** The history of a run, as it grows. */
final class Trail {
  private final List<Iterate> history = new ArrayList<>();

  /** Records a point, which the caller must not change afterwards. */
  void add(double[] point, double residual) {
    double[] before = history.isEmpty() ? point : history.get(iterations()).point();
    double change = 0;
    for (int i = 0; i < point.length; i++) {
      change = Math.max(change, Math.abs(point[i] - before[i]));
    }
    history.add(new Iterate(point, residual, change));
  }

  int iterations() {
    return history.size() - 1;
  }

  Solution end(Outcome outcome) {
    return new Solution(outcome, history);
  }

  static void checkLimits(double tolerance, int maxIterations) {
    if (!(tolerance >= 0) || maxIterations < 0) {
      throw new IllegalArgumentException(
          "Neither tolerance " + tolerance + " nor limit " + maxIterations + " may be negative");
    }
  }
}
