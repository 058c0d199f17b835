package org.qresfem.engine.embedded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.random.RandomAdaptor;
import org.qresfem.engine.embedded.GridRow.Node;
import org.qresfem.engine.fit.Draw;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.quadrature.Integral.Place;
import org.qresfem.support.Seed;

/**
 * Draws from an integrated posterior by inverting its distribution functions at the points of a
 * Fibonacci lattice. The set of draws is therefore fixed, and its quantiles are far more accurate
 * than a random sample's; the seed only shuffles it.
 */
final class GridDraws {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Shares are interpolated along a row, and between rows, only where they move less than this. */
  private static final double SMALL_STEP_ALONG = 0.05;

  private static final double SMALL_STEP_BETWEEN = 0.1;

  private final PosteriorGrid grid;
  private final PosteriorGrid.Integrated integrated;
  private final List<PreparedTreatment> reported;
  private final double[] from;
  private final double[] to;

  private GridDraws(PosteriorGrid grid, PosteriorGrid.Integrated integrated) {
    this.grid = grid;
    this.integrated = integrated;
    reported = grid.model().reported();
    from = new double[reported.get(0).strategies().size()];
    to = new double[from.length];
  }

  static List<List<Draw>> of(
      PosteriorGrid grid, PosteriorGrid.Integrated integrated, int chains, int length, Seed seed) {
    GridDraws lattice = new GridDraws(grid, integrated);
    int count = chains * length;
    List<Draw> draws = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      double turns = (i + 0.5) * GOLDEN;
      draws.add(lattice.draw(turns - (long) turns, (i + 0.5) / count));
    }
    Collections.shuffle(draws, new RandomAdaptor(seed.generator()));
    List<List<Draw>> split = new ArrayList<>();
    for (int c = 0; c < chains; c++) {
      split.add(draws.subList(c * length, (c + 1) * length));
    }
    return split;
  }

  /** Blends the same quantile of λ in two rows, which follows a fold as it moves with ε. */
  private Draw draw(double ofTremble, double ofPrecision) {
    Place<GridRows.Row> place = integrated.integral().quantile(ofTremble);
    double coordinate = place.abscissa();
    int row = integrated.rows().below(coordinate);
    GridRow left = integrated.rows().computed(row);
    GridRow right = integrated.rows().computed(row + 1);
    double fraction = (coordinate - left.coordinate()) / (right.coordinate() - left.coordinate());
    Place<Node> below = left.integral().quantile(ofPrecision);
    Place<Node> above = right.integral().quantile(ofPrecision);
    // The mean of λ bends between the two rows as the interpolated ones show.
    double bow =
        logMean(place.left(), place.right(), place.fraction()) - logMean(left, right, fraction);
    double logPrecision = below.abscissa() + fraction * (above.abscissa() - below.abscissa()) + bow;
    double[] values = {Math.exp(logPrecision), grid.tremble(coordinate)};
    double[][] logShares = new double[reported.size()][];
    for (int a = 0; a < logShares.length; a++) {
      sharesInRow(left, below, a, from);
      sharesInRow(right, above, a, to);
      double[] logs = new double[from.length];
      boolean near = true;
      for (int s = 0; s < logs.length; s++) {
        near &= Math.abs(to[s] - from[s]) < SMALL_STEP_BETWEEN;
        logs[s] = Math.log((1 - fraction) * from[s] + fraction * to[s]);
      }
      logShares[a] = near ? logs : grid.model().logShares(values, reported.get(a));
    }
    return new Draw(values, logShares);
  }

  /** The log of the mean of λ, on the straight line between two rows. */
  private static double logMean(GridRows.Row left, GridRows.Row right, double fraction) {
    double[] first = left.logValues();
    double[] second = right.logValues();
    return (1 - fraction) * (first[1] - first[0]) + fraction * (second[1] - second[0]);
  }

  private static void sharesInRow(GridRow row, Place<Node> place, int treatment, double[] shares) {
    double[] left = place.left().shares();
    double[] right = place.right().shares();
    double fraction = place.fraction();
    boolean near = true;
    for (int s = 0, cell = row.firstShare(treatment); s < shares.length; s++, cell++) {
      near &= Math.abs(right[cell] - left[cell]) < SMALL_STEP_ALONG;
      shares[s] = (1 - fraction) * left[cell] + fraction * right[cell];
    }
    if (!near) {
      double[] logs = row.equilibria(treatment).logShares(Math.exp(place.abscissa()));
      System.arraycopy(LogMath.exp(logs), 0, shares, 0, shares.length);
    }
  }
}
