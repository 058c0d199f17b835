package org.qresfem.game.estimate;

import java.util.List;

/**
 * The maximum-likelihood estimate of λ.
 *
 * @param status where the maximum lies
 * @param precision λ there: 0, positive or infinite, or NaN if it is not identified
 * @param se its standard error from the observed information; NaN unless the peak is smooth
 * @param logLikelihood the maximum
 * @param profile the values of λ that a likelihood-ratio test at 5% does not reject, ascending
 */
public record PrecisionEstimate(
    Status status, double precision, double se, double logLikelihood, List<Interval> profile) {
  /** The 97.5% point of the standard normal distribution. */
  static final double Z = 1.959963984540054;

  /** How far below its maximum the log likelihood is at the ends of the profile interval. */
  public static final double DROP = Z * Z / 2;

  /** Where the maximum lies. */
  public enum Status {
    INTERIOR,
    AT_ZERO,
    AT_INFINITY,
    NOT_IDENTIFIED
  }

  /** A range of λ. */
  public record Interval(double lower, double upper) {}

  /** The 95% Wald interval, cut off at 0; its ends are NaN where there is no standard error. */
  public Interval wald() {
    return new Interval(Math.max(0, precision - Z * se), precision + Z * se);
  }

  /** The least interval that holds the whole profile set. */
  public Interval hull() {
    return new Interval(profile.get(0).lower(), profile.get(profile.size() - 1).upper());
  }
}
