package org.qresfem.engine.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.qresfem.numerics.quadrature.Integrand;
import org.qresfem.numerics.quadrature.Ordinate;
import org.qresfem.numerics.quadrature.Stencil;
import org.qresfem.support.Parallel;

/**
 * The rows of a grid, by the coordinate of ε. Boole's rule needs them close together, because the
 * density is bell-shaped. Its log is nearly a parabola, so most rows can be interpolated from a few
 * that are computed.
 */
final class GridRows implements Integrand<GridRows.Row> {
  /** Rows whose density is this far below the highest get an absolute, not a relative, accuracy. */
  private static final double LOG_FLOOR = -10;

  /** The error that interpolation may have in the highest row, as a part of the tolerance. */
  private static final double INTERPOLATED = 0.02;

  /** The same for the straight line between two rows, along which {@link GridDraws} blends. */
  private static final double BLENDED = 0.5;

  /** A log density that is less sure than this may hide anything, however low it seems. */
  private static final double UNSURE = 0.05;

  private final PosteriorGrid grid;
  private final double[] peaks;

  /** The computed rows, in ascending order. */
  private final List<GridRow> rows = new ArrayList<>();

  private double[] coordinates;

  /** A row that was computed or interpolated. */
  interface Row extends Ordinate {
    /** A cautious estimate of the relative error of its density. */
    double error();
  }

  private record Interpolated(Ordinate between, double error) implements Row {
    @Override
    public double[] logValues() {
      return between.logValues();
    }

    @Override
    public double[] features() {
      return between.features();
    }
  }

  /** Starts from one row, which should be near the peak. */
  GridRows(PosteriorGrid grid, GridRow first) {
    this.grid = grid;
    peaks = first.logValues().clone();
    rows.add(first);
    coordinates = new double[] {first.coordinate()};
  }

  @Override
  public List<Row> at(double[] wanted) {
    @Nullable Row[] known = new Row[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      int found = Arrays.binarySearch(coordinates, wanted[i]);
      known[i] = found >= 0 ? rows.get(found) : interpolated(wanted[i]);
    }
    double[] floors = peaks.clone();
    for (int c = 0; c < floors.length; c++) {
      floors[c] += LOG_FLOOR;
    }
    List<Row> all =
        Parallel.map(
            wanted.length,
            i -> {
              Row row = known[i];
              return row == null ? new GridRow(grid, wanted[i], floors) : row;
            });
    for (int i = 0; i < wanted.length; i++) {
      if (known[i] == null) {
        add((GridRow) all.get(i));
      }
    }
    return all;
  }

  private void add(GridRow row) {
    rows.add(-Arrays.binarySearch(coordinates, row.coordinate()) - 1, row);
    coordinates = new double[rows.size()];
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = rows.get(i).coordinate();
    }
    for (int c = 0; c < peaks.length; c++) {
      peaks[c] = Math.max(peaks[c], row.logValues()[c]);
    }
  }

  /** The position of the last computed row below a coordinate, which has another above it. */
  int below(double coordinate) {
    return Stencil.below(coordinates, coordinate);
  }

  GridRow computed(int position) {
    return rows.get(position);
  }

  /** The row at a coordinate, or null if the computed ones do not settle it. */
  private @Nullable Row interpolated(double coordinate) {
    Stencil stencil = Stencil.at(coordinate, coordinates, rows);
    if (stencil == null) {
      return null;
    }
    double logHeight = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < peaks.length; c++) {
      logHeight = Math.max(logHeight, stencil.logValues()[c] - peaks[c]);
    }
    double allowed = grid.tolerance() / Math.exp(Math.min(0, logHeight));
    double error = stencil.logError();
    if (!(error <= Math.min(UNSURE, INTERPOLATED * allowed))) {
      return null;
    }
    int below = below(coordinate);
    GridRow left = rows.get(below);
    GridRow right = rows.get(below + 1);
    boolean smooth =
        INTERPOLATED * allowed >= 1
            || (stencil.featureError() <= INTERPOLATED * allowed
                && stencil.bow() <= BLENDED * allowed
                && left.features()[GridRow.FOLDED] + right.features()[GridRow.FOLDED] <= allowed);
    if (!smooth) {
      return null;
    }
    // A low row's error is large only beside its own density.
    double part = 1 / (1 + Math.exp(left.logValues()[0] - right.logValues()[0]));
    return new Interpolated(stencil, error + (1 - part) * left.error() + part * right.error());
  }
}
