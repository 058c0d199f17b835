package org.qresfem.engine.embedded;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qresfem.model.Model;
import org.qresfem.model.Transform;
import org.qresfem.model.trembles.RateClasses;
import org.qresfem.numerics.quadrature.Integral;
import org.qresfem.numerics.quadrature.LogQuadrature;

/**
 * Integrates a QRE-SFEM posterior over the coordinate of ε, one {@link GridRow} at a time. The
 * range is all that an upper bound on the likelihood cannot rule out.
 *
 * @param model the model, whose parameters are λ and ε
 * @param joint the likelihoods of its treatments
 * @param positions where those that it learns from, then those that it predicts, stand there
 * @param tolerance the largest relative error of one panel
 * @param ofTremble gives ε from its coordinate
 */
record PosteriorGrid(
    Model model, JointSurface joint, int[] positions, double tolerance, Transform ofTremble) {
  private static final int INTEGRANDS = 3;

  /** The log of the density, relative to its peak, below which a range of ε is left out. */
  private static final double LOG_CUTOFF = -25;

  /** The ends of the first panels. They widen where only the prior's tail can matter. */
  private static final List<Double> EDGES =
      DoubleStream.concat(
              DoubleStream.of(
                  -384, -256, -192, -128, -96, -64, -48, -32, -24, -16, -12, 8, 12, 16, 24, 32),
              IntStream.rangeClosed(-5, 3).mapToDouble(k -> 2 * k))
          .sorted()
          .boxed()
          .toList();

  PosteriorGrid(Model model, JointSurface joint, int[] positions, double tolerance) {
    this(
        model,
        joint,
        positions,
        tolerance,
        new Transform(model.layout().parameter(RateClasses.EPSILON).constraint()));
  }

  double tremble(double coordinate) {
    return ofTremble.value(coordinate);
  }

  /** Where the reported treatments begin among the positions. */
  int firstReported() {
    return positions.length - model.reported().size();
  }

  double logTremblePrior(double coordinate) {
    return model.layout().prior(RateClasses.EPSILON).logAt(coordinate);
  }

  /** The rows that were needed, and the integral over them. */
  record Integrated(GridRows rows, Integral<GridRows.Row> integral) {}

  Integrated integrate() {
    double[] noFloors = new double[INTEGRANDS];
    Arrays.fill(noFloors, Double.NEGATIVE_INFINITY);
    GridRow first = new GridRow(this, start(), noFloors);
    GridRows rows = new GridRows(this, first);
    double[] edges = edges(first.coordinate(), first.logValues()[0] + LOG_CUTOFF);
    return new Integrated(
        rows, LogQuadrature.integrate(rows, edges, new double[0], tolerance, noFloors));
  }

  /** The half-integer coordinate that would be best if each subject played their best fit. */
  private double start() {
    double best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = -28; k <= 12; k++) {
      double bound = logTremblePrior(k / 2.0) + sum(joint.ceilings(tremble(k / 2.0)));
      if (bound > highest) {
        highest = bound;
        best = k / 2.0;
      }
    }
    return best;
  }

  /** No row can exceed this, since no equilibrium beats the shares that fit best. */
  private double logUpperBound(double coordinate) {
    return logTremblePrior(coordinate) + sum(joint.bounds(tremble(coordinate)));
  }

  /** The sum over the treatments that the model learns from. */
  private double sum(double[] byPosition) {
    double sum = 0;
    for (int a = 0; a < model.treatments().size(); a++) {
      sum += byPosition[positions[a]];
    }
    return sum;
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
