package org.qresfem.numerics.quadrature;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.qresfem.numerics.LogMath;

/**
 * A finished integration, and the distribution that its density defines. For one thread at a time.
 */
public final class Integral<T extends Ordinate> {
  /** Panels with less of the mass than this are left out of the means. */
  private static final double LOG_NEGLIGIBLE = Math.log(1e-13);

  private final List<Subinterval<T>> panels;
  private final double[] logTotals;
  private final double error;
  private double[] cumulative = new double[0];

  /** By segment, the rise of the log density, and by what part the density rises. */
  private double[] slopes = new double[0];

  private double[] growths = new double[0];

  /**
   * A place between two neighbouring ordinates.
   *
   * @param abscissa the place
   * @param fraction how far it is from the left one to the right one
   */
  public record Place<T>(double abscissa, double fraction, T left, T right) {}

  Integral(List<Subinterval<T>> panels, double narrowest) {
    this.panels = panels;
    logTotals = logTotals(panels);
    double sum = 0;
    for (Subinterval<T> panel : panels) {
      double logError = panel.logErrors[0];
      if (panel.to - panel.from > narrowest) {
        logError = Math.max(logError, panel.logHidden[0]);
      }
      sum += Math.exp(logError - logTotals[0]);
    }
    error = sum;
  }

  static <T extends Ordinate> double[] logTotals(List<Subinterval<T>> panels) {
    double[] totals = new double[panels.get(0).logIntegrals.length];
    double[] parts = new double[panels.size()];
    for (int c = 0; c < totals.length; c++) {
      for (int p = 0; p < parts.length; p++) {
        parts[p] = panels.get(p).logIntegrals[c];
      }
      totals[c] = LogMath.sum(parts);
    }
    return totals;
  }

  /** The log of each integral. Not to be changed. */
  public double[] logTotals() {
    return logTotals;
  }

  /** A cautious estimate of the relative error of the density's integral. */
  public double error() {
    return error;
  }

  /** The number of evaluations. */
  public int size() {
    return panels.size() * Subinterval.SEGMENTS + 1;
  }

  /** The mean of each feature. */
  public double[] means() {
    double[] sums = new double[0];
    for (Subinterval<T> panel : panels) {
      if (panel.logIntegrals[0] - logTotals[0] > LOG_NEGLIGIBLE) {
        sums = sums.length == 0 ? new double[panel.ordinates.get(0).features().length] : sums;
        panel.addFeatures(Subinterval.BOOLE, logTotals[0], sums);
      }
    }
    return sums;
  }

  /** The mean of any function of the ordinates. */
  public double mean(ToDoubleFunction<T> function) {
    double sum = 0;
    for (Subinterval<T> panel : panels) {
      for (int i = 0; i <= Subinterval.SEGMENTS; i++) {
        double mass =
            Subinterval.BOOLE[i]
                * (panel.to - panel.from)
                * Math.exp(panel.logValue(i, 0) - logTotals[0]);
        sum += mass > 0 ? mass * function.applyAsDouble(panel.ordinates.get(i)) : 0;
      }
    }
    return sum;
  }

  /**
   * The quantile at a probability in (0, 1), taking the log density as linear between ordinates.
   */
  public Place<T> quantile(double probability) {
    if (cumulative.length == 0) {
      accumulate();
    }
    double target = probability * cumulative[cumulative.length - 1];
    int segment = Stencil.below(cumulative, target);
    double mass = cumulative[segment + 1] - cumulative[segment];
    double part = mass > 0 ? (target - cumulative[segment]) / mass : 0;
    Subinterval<T> panel = panels.get(segment / Subinterval.SEGMENTS);
    int i = segment % Subinterval.SEGMENTS;
    double slope = slopes[segment];
    double fraction = slope == 0 ? part : LogMath.log1p(part * growths[segment]) / slope;
    double abscissa = panel.from + (panel.to - panel.from) * (i + fraction) / Subinterval.SEGMENTS;
    return new Place<>(abscissa, fraction, panel.ordinates.get(i), panel.ordinates.get(i + 1));
  }

  /**
   * Finds the mass below each ordinate. Within a panel the segments are scaled to Boole's total.
   */
  private void accumulate() {
    double[] sums = new double[panels.size() * Subinterval.SEGMENTS + 1];
    slopes = new double[sums.length - 1];
    growths = new double[slopes.length];
    double[] logs = new double[Subinterval.SEGMENTS];
    int at = 0;
    for (Subinterval<T> panel : panels) {
      double mass = Math.exp(panel.logIntegrals[0] - logTotals[0]);
      for (int i = 0; i < logs.length; i++) {
        slopes[at + i] = slope(panel, i);
        growths[at + i] = LogMath.expm1(slopes[at + i]);
        double drop = Math.abs(slopes[at + i]);
        logs[i] =
            Math.max(panel.logValue(i, 0), panel.logValue(i + 1, 0))
                + (drop == 0 ? 0 : Math.log(-LogMath.expm1(-drop) / drop));
      }
      for (double log : LogMath.normalize(logs)) {
        sums[at + 1] = sums[at] + (mass > 0 ? mass * Math.exp(log) : 0);
        at++;
      }
    }
    cumulative = sums;
  }

  /** The rise of the log density over a segment, bounded so that its exponential is finite. */
  private static double slope(Subinterval<?> panel, int segment) {
    double slope = panel.logValue(segment + 1, 0) - panel.logValue(segment, 0);
    return Double.isNaN(slope) ? 0 : Math.max(-700, Math.min(700, slope));
  }
}
