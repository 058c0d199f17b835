package org.qresfem.posterior;

import java.util.Arrays;

/**
 * A change of each coordinate alone that takes the skew out of some draws. It is linear between
 * knots, and sends the draws' quantiles to those of the standard normal distribution.
 */
final class Warp {
  private static final double[] SCORES = {-2.25, -1.5, -0.75, 0, 0.75, 1.5, 2.25};
  private static final double[] PROBABILITIES = {
    0.0122, 0.0668, 0.2266, 0.5, 0.7734, 0.9332, 0.9878
  };

  /** Changes nothing. */
  static final Warp NONE = new Warp(new double[0][]);

  private final double[][] knots;
  private final double[][] slopes;
  private final double[][] logSlopes;

  private Warp(double[][] knots) {
    this.knots = knots;
    slopes = new double[knots.length][SCORES.length - 1];
    logSlopes = new double[knots.length][SCORES.length - 1];
    for (int i = 0; i < knots.length; i++) {
      for (int piece = 0; piece + 1 < SCORES.length; piece++) {
        slopes[i][piece] =
            (knots[i][piece + 1] - knots[i][piece]) / (SCORES[piece + 1] - SCORES[piece]);
        logSlopes[i][piece] = Math.log(slopes[i][piece]);
      }
    }
  }

  /** Fits points that vary in every coordinate. */
  static Warp fit(double[][] points) {
    double[][] knots = new double[points[0].length][SCORES.length];
    for (int i = 0; i < knots.length; i++) {
      RankedDraws draws = new RankedDraws(Diagnostics.coordinate(new double[][][] {points}, i));
      // A little of the straight line keeps the knots apart where draws repeat.
      double sd = draws.sd();
      Arrays.setAll(knots[i], k -> 0.9 * draws.quantile(PROBABILITIES[k]) + 0.1 * sd * SCORES[k]);
      double shift = 0.1 * draws.mean();
      for (int k = 0; k < SCORES.length; k++) {
        knots[i][k] += shift;
      }
    }
    return new Warp(knots);
  }

  /** The number of values that were fitted. */
  int parameters() {
    return knots.length * SCORES.length;
  }

  /** The warped coordinates of a point. */
  double[] apply(double[] point) {
    double[] warped = point.clone();
    for (int i = 0; i < knots.length; i++) {
      int piece = piece(knots[i], point[i]);
      warped[i] = SCORES[piece] + (point[i] - knots[i][piece]) / slopes[i][piece];
    }
    return warped;
  }

  /** The point that has these warped coordinates. */
  double[] invert(double[] warped) {
    double[] point = warped.clone();
    for (int i = 0; i < knots.length; i++) {
      int piece = piece(SCORES, warped[i]);
      point[i] = knots[i][piece] + (warped[i] - SCORES[piece]) * slopes[i][piece];
    }
    return point;
  }

  /** The log of the Jacobian determinant of {@link #invert}. */
  double logJacobian(double[] warped) {
    double total = 0;
    for (int i = 0; i < knots.length; i++) {
      total += logSlopes[i][piece(SCORES, warped[i])];
    }
    return total;
  }

  private static int piece(double[] ends, double value) {
    int piece = 0;
    for (int k = 1; k + 1 < ends.length; k++) {
      piece += value > ends[k] ? 1 : 0;
    }
    return piece;
  }
}
