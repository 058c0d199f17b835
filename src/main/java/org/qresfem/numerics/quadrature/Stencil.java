package org.qresfem.numerics.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An ordinate that is interpolated by the polynomial through the seven nearest ones. Its error is
 * taken to be the larger of the changes that the sixth and the seventh of them make. For one thread
 * at a time.
 */
public final class Stencil implements Ordinate {
  private static final int POINTS = 7;

  /** The two that enclose the abscissa, and then the others from near to far. */
  private final List<Ordinate> nearest;

  /** By the number of ordinates that are used, the weight of each. */
  private final double[][] weights = new double[POINTS + 1][];

  private final double[] logValues;
  private double[] features = new double[0];

  private enum Kind {
    LOG_VALUES,
    FEATURES;

    double[] of(Ordinate ordinate) {
      return this == FEATURES ? ordinate.features() : ordinate.logValues();
    }
  }

  private Stencil(double[] distances, List<Ordinate> nearest) {
    this.nearest = nearest;
    double[] lagrange = new double[POINTS];
    for (int added = 0; added < POINTS; added++) {
      lagrange[added] = 1;
      for (int i = 0; i < added; i++) {
        lagrange[i] *= distances[added] / (distances[added] - distances[i]);
        lagrange[added] *= distances[i] / (distances[i] - distances[added]);
      }
      weights[added + 1] = Arrays.copyOf(lagrange, added + 1);
    }
    logValues = from(POINTS, Kind.LOG_VALUES);
  }

  /**
   * Interpolates at an abscissa that is not among the known ones. It gives null outside them, or if
   * they are too few.
   *
   * @param known the ascending abscissas of the ordinates
   */
  public static @Nullable Stencil at(
      double abscissa, double[] known, List<? extends Ordinate> ordinates) {
    if (known.length < POINTS || abscissa < known[0] || abscissa > known[known.length - 1]) {
      return null;
    }
    int left = below(known, abscissa);
    int right = left + 1;
    double[] distances = new double[POINTS];
    List<Ordinate> nearest = new ArrayList<>();
    for (int k = 0; k < POINTS; k++) {
      boolean leftwards =
          k < 2
              ? k == 0
              : right == known.length
                  || (left >= 0 && abscissa - known[left] <= known[right] - abscissa);
      int next = leftwards ? left-- : right++;
      distances[k] = known[next] - abscissa;
      nearest.add(ordinates.get(next));
    }
    return new Stencil(distances, nearest);
  }

  /** Which interval between ascending abscissas holds another, or else is nearest to it. */
  public static int below(double[] known, double abscissa) {
    int found = Arrays.binarySearch(known, abscissa);
    return Math.max(0, Math.min(found < 0 ? -found - 2 : found, known.length - 2));
  }

  @Override
  public double[] logValues() {
    return logValues;
  }

  @Override
  public double[] features() {
    if (features.length == 0) {
      features = from(POINTS, Kind.FEATURES);
      for (int j = 0; j < features.length; j++) {
        features[j] = features[j] < 0 ? 0 : features[j] > 1 ? 1 : features[j];
      }
    }
    return features;
  }

  /** The largest error of a log value; NaN if one is not finite. */
  public double logError() {
    return error(logValues, Kind.LOG_VALUES);
  }

  /** The largest error of a feature. */
  public double featureError() {
    return error(features(), Kind.FEATURES);
  }

  /**
   * How far a feature, or the log of the second integrand over the first, lies from the straight
   * line between the two neighbours.
   */
  public double bow() {
    double[] line = from(2, Kind.LOG_VALUES);
    return Math.max(
        gap(from(2, Kind.FEATURES), features()),
        Math.abs(logValues[1] - logValues[0] - line[1] + line[0]));
  }

  private double error(double[] best, Kind kind) {
    double[] middle = from(POINTS - 1, kind);
    return Math.max(gap(best, middle), gap(middle, from(POINTS - 2, kind)));
  }

  private static double gap(double[] a, double[] b) {
    double largest = 0;
    for (int j = 0; j < a.length; j++) {
      double gap = Math.abs(a[j] - b[j]);
      largest = gap > largest || Double.isNaN(gap) ? gap : largest;
    }
    return largest;
  }

  /** The log values or the features, by the polynomial through so many ordinates. */
  private double[] from(int count, Kind kind) {
    double[] sums = new double[kind.of(nearest.get(0)).length];
    for (int i = 0; i < count; i++) {
      double weight = weights[count][i];
      double[] values = kind.of(nearest.get(i));
      for (int j = 0; j < sums.length; j++) {
        sums[j] += weight * values[j];
      }
    }
    return sums;
  }
}
