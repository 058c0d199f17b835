package org.qresfem.validation;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.qresfem.Density;
import org.qresfem.numerics.LogMath;
import org.qresfem.result.Estimate;
import org.qresfem.support.Parallel;

/** Integrates a density of two coordinates by the midpoint rule, sharing no code with the grid. */
final class BruteForce {
  /**
   * The box of (log λ, logit 2ε) that is searched; outside it the default prior has no mass to
   * speak of.
   */
  private static final Box EVERYWHERE = new Box(-10, 14, -24, 16);

  private static final int SEARCH_CELLS = 48;
  private static final int CELLS = 120;
  private static final int FEWER_CELLS = 85;

  /** Cells whose log density is this far below the highest are left out. */
  private static final double NEGLIGIBLE = 18;

  private record Box(double left, double right, double bottom, double top) {
    double x(double column, int cells) {
      return left + (right - left) * (column + 0.5) / cells;
    }

    double y(double row, int cells) {
      return bottom + (top - bottom) * (row + 0.5) / cells;
    }

    double[] logDensities(Density density, int cells) {
      return Parallel.map(
              cells * cells,
              i ->
                  density.logDensity(
                      new double[] {x(i % cells, cells), y(Math.floorDiv(i, cells), cells)}))
          .stream()
          .mapToDouble(Double::doubleValue)
          .toArray();
    }

    double logIntegral(Density density, int cells) {
      return LogMath.mean(logDensities(density, cells)) + Math.log((right - left) * (top - bottom));
    }
  }

  private BruteForce() {}

  /** The log of the integral. Its error is the change from a sum with half as many cells. */
  static Estimate logIntegral(Density density) {
    double[] logs = EVERYWHERE.logDensities(density, SEARCH_CELLS);
    double level = LogMath.max(logs) - NEGLIGIBLE;
    int[] kept = IntStream.range(0, logs.length).filter(i -> logs[i] > level).toArray();
    IntSummaryStatistics columns =
        Arrays.stream(kept).map(i -> i % SEARCH_CELLS).summaryStatistics();
    IntSummaryStatistics rows = Arrays.stream(kept).map(i -> i / SEARCH_CELLS).summaryStatistics();
    Box box =
        new Box(
            EVERYWHERE.x(columns.getMin() - 1, SEARCH_CELLS),
            EVERYWHERE.x(columns.getMax() + 1, SEARCH_CELLS),
            EVERYWHERE.y(rows.getMin() - 1, SEARCH_CELLS),
            EVERYWHERE.y(rows.getMax() + 1, SEARCH_CELLS));
    double fine = box.logIntegral(density, CELLS);
    return new Estimate(fine, Math.abs(fine - box.logIntegral(density, FEWER_CELLS)));
  }
}
