package org.qresfem.engine.embedded;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qresfem.engine.Sampling;
import org.qresfem.engine.fit.Moments;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.numerics.quadrature.Integral;
import org.qresfem.result.Estimate;
import org.qresfem.support.Seed;

/** Turns an integrated grid into a posterior. */
final class GridPosterior {
  private static final int DRAWS = 1000;

  private GridPosterior() {}

  static Posterior of(PosteriorGrid grid, Sampling sampling) {
    PosteriorGrid.Integrated integrated = grid.integrate();
    Integral<GridRows.Row> rows = integrated.integral();
    double[] means = rows.means();
    double error = rows.error() + rows.mean(GridRows.Row::error);
    Map<String, Double> diagnostics = new LinkedHashMap<>();
    diagnostics.put("grid_rows", (double) rows.size());
    diagnostics.put(Posterior.FOLD_MASS, means[GridRow.FOLDED]);
    return new Posterior(
        grid.model(),
        EmbeddedEngine.NAME,
        GridDraws.of(
            grid,
            integrated,
            sampling.chains(),
            sampling.draws().orElse(DRAWS),
            new Seed(sampling.seed())),
        new Estimate(rows.logTotals()[0], error),
        moments(rows.logTotals(), means),
        diagnostics,
        List.of(),
        null);
  }

  private static Moments moments(double[] logTotals, double[] features) {
    int count = 2 + (features.length - GridRow.SHARES) / 2;
    double[] means = new double[count];
    double[] sds = new double[count];
    for (int q = 0; q < count; q++) {
      int at = q == 1 ? GridRow.TREMBLE : GridRow.SHARES + 2 * (q - 2);
      means[q] = q == 0 ? Math.exp(logTotals[1] - logTotals[0]) : features[at];
      double square = q == 0 ? Math.exp(logTotals[2] - logTotals[0]) : features[at + 1];
      sds[q] = Math.sqrt(Math.max(0, square - means[q] * means[q]));
    }
    return new Moments(means, sds);
  }
}
