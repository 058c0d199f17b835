package org.qresfem.engine.embedded;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qresfem.model.Model;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.Transform;
import org.qresfem.model.trembles.RateClasses;
import org.qresfem.numerics.quadrature.Integral;
import org.qresfem.numerics.quadrature.LogQuadrature;
import org.qresfem.support.Parallel;

/**
 * Integrates a QRE-SFEM posterior over the coordinate of ε, one {@link GridRow} at a time. The
 * range is all that an upper bound on the likelihood cannot rule out.
 *
 * @param model the model, whose parameters are λ and ε
 * @param joint the likelihoods of its treatments
 * @param positions where those that it learns from, then those that it predicts, stand there
 * @param tolerance the largest relative error of one panel
 */
record PosteriorGrid(Model model, JointSurface joint, int[] positions, double tolerance) {
  private static final int INTEGRANDS = 3;

  /** The log of the density, relative to its peak, below which a range of ε is left out. */
  private static final double LOG_CUTOFF = -25;

  /** Rows whose density is this far below the highest get an absolute, not a relative, accuracy. */
  private static final double LOG_FLOOR = -10;

  /** The ends of the first panels. They widen where only the prior's tail can matter. */
  private static final List<Double> EDGES =
      DoubleStream.concat(
              DoubleStream.of(
                  -384, -256, -192, -128, -96, -64, -48, -32, -24, -16, -12, 8, 12, 16, 24, 32),
              IntStream.rangeClosed(-5, 3).mapToDouble(k -> 2 * k))
          .sorted()
          .boxed()
          .toList();

  double tremble(double coordinate) {
    return new Transform(model.layout().parameter(RateClasses.EPSILON).constraint())
        .value(coordinate);
  }

  /** Where the reported treatments begin among the positions. */
  int firstReported() {
    return positions.length - model.reported().size();
  }

  double logTremblePrior(double coordinate) {
    return model.layout().prior(RateClasses.EPSILON).logAt(coordinate);
  }

  Integral<GridRow> integrate() {
    double[] noFloors = new double[INTEGRANDS];
    Arrays.fill(noFloors, Double.NEGATIVE_INFINITY);
    double start = start();
    double[] peaks = new GridRow(this, start, noFloors).logValues().clone();
    return LogQuadrature.integrate(
        coordinates -> {
          double[] floors = Arrays.stream(peaks).map(peak -> peak + LOG_FLOOR).toArray();
          List<GridRow> rows =
              Parallel.map(coordinates.length, i -> new GridRow(this, coordinates[i], floors));
          rows.forEach(row -> Arrays.setAll(peaks, c -> Math.max(peaks[c], row.logValues()[c])));
          return rows;
        },
        edges(start, peaks[0] + LOG_CUTOFF),
        new double[0],
        tolerance,
        noFloors);
  }

  /** The half-integer coordinate at which the upper bound is highest. */
  private double start() {
    double best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = -28; k <= 12; k++) {
      double bound = logUpperBound(k / 2.0);
      if (bound > highest) {
        highest = bound;
        best = k / 2.0;
      }
    }
    return best;
  }

  /** No row can exceed this, since no shares beat each subject's playing their best fit. */
  private double logUpperBound(double coordinate) {
    double bound = logTremblePrior(coordinate);
    double tremble = tremble(coordinate);
    for (PreparedTreatment treatment : model.treatments()) {
      bound += joint.mixture(treatment, tremble).ceiling();
    }
    return bound;
  }

  /** The panels about the start, out to where the bound has fallen below a level. */
  private double[] edges(double start, double level) {
    int first = EDGES.size() - 1;
    while (first > 0 && (EDGES.get(first) >= start || logUpperBound(EDGES.get(first)) > level)) {
      first--;
    }
    int last = first;
    while (last < EDGES.size() - 1
        && (EDGES.get(last) <= start || logUpperBound(EDGES.get(last)) > level)) {
      last++;
    }
    return EDGES.subList(first, last + 1).stream().mapToDouble(Double::doubleValue).toArray();
  }
}
