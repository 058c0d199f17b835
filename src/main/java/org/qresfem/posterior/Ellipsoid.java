package org.qresfem.posterior;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * A centre and the Cholesky factor L of a scale matrix: the shape of a normal or Student proposal.
 * The triangular products are written out because every step of a sampler makes several.
 */
final class Ellipsoid {
  private final double[] centre;
  private final double[][] factor;
  private final double logVolume;

  private Ellipsoid(double[] centre, double[][] factor) {
    this.centre = centre;
    this.factor = factor;
    double total = 0;
    for (int i = 0; i < centre.length; i++) {
      total += Math.log(factor[i][i]);
    }
    logVolume = total;
  }

  /** Factors the lower triangle of a scale matrix; empty unless it is positive definite. */
  static Optional<Ellipsoid> of(double[] centre, double[][] scale) {
    double[][] factor = new double[centre.length][];
    for (int i = 0; i < centre.length; i++) {
      factor[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = scale[i][j] - dot(factor[i], factor[j], j);
        if (i == j && !(rest > 1e-13 * scale[i][i])) {
          return Optional.empty();
        }
        factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
      }
    }
    return Optional.of(new Ellipsoid(centre, factor));
  }

  /** The mean and covariance of some points; empty if they do not span their space. */
  static Optional<Ellipsoid> around(double[][] points) {
    double[] weights = new double[points.length];
    Arrays.fill(weights, 1.0 / points.length);
    double[] mean = mean(points, weights);
    return of(mean, scatter(points, weights, mean));
  }

  /** Σ w x, for weights that sum to 1. */
  static double[] mean(double[][] points, double[] weights) {
    double[] mean = points[0].clone();
    for (int n = 0; n < points.length; n++) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += weights[n] * (points[n][i] - points[0][i]);
      }
    }
    return mean;
  }

  /** The lower triangle of Σ w (x − m)(x − m)ᵀ. */
  static double[][] scatter(double[][] points, double[] weights, double[] mean) {
    double[][] scatter = new double[mean.length][];
    Arrays.setAll(scatter, i -> new double[i + 1]);
    double[] offset = new double[mean.length];
    for (int n = 0; n < points.length; n++) {
      addOuterProduct(scatter, points[n], mean, weights[n], offset);
    }
    return scatter;
  }

  private static void addOuterProduct(
      double[][] scatter, double[] point, double[] mean, double weight, double[] offset) {
    for (int i = 0; i < mean.length; i++) {
      offset[i] = point[i] - mean[i];
      double weighted = weight * offset[i];
      double[] row = scatter[i];
      for (int j = 0; j <= i; j++) {
        row[j] += weighted * offset[j];
      }
    }
  }

  double[] centre() {
    return centre;
  }

  /** log det L. */
  double logVolume() {
    return logVolume;
  }

  /** The squared Mahalanobis distance of a point from the centre. */
  double distance(double[] point) {
    double[] white = new double[centre.length];
    double total = 0;
    for (int i = 0; i < white.length; i++) {
      white[i] = (point[i] - centre[i] - dot(factor[i], white, i)) / factor[i][i];
      total += white[i] * white[i];
    }
    return total;
  }

  /** The log density of the normal distribution with this mean and covariance. */
  double logNormal(double[] point) {
    return -0.5 * (distance(point) + centre.length * Math.log(2 * Math.PI)) - logVolume;
  }

  /** origin + size L z, for a standard normal z. */
  double[] step(double[] origin, double size, RandomGenerator random) {
    double[] white = new double[centre.length];
    double[] point = new double[centre.length];
    for (int i = 0; i < white.length; i++) {
      white[i] = random.nextGaussian();
      point[i] = origin[i] + size * dot(factor[i], white, i + 1);
    }
    return point;
  }

  private static double dot(double[] a, double[] b, int length) {
    double total = 0;
    for (int i = 0; i < length; i++) {
      total += a[i] * b[i];
    }
    return total;
  }
}
