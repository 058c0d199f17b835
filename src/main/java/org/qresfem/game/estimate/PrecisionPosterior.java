package org.qresfem.game.estimate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.qresfem.numerics.quadrature.Integral;
import org.qresfem.numerics.quadrature.LogQuadrature;
import org.qresfem.numerics.quadrature.Ordinate;
import org.qresfem.support.Parallel;

/**
 * The posterior of λ under a log-normal prior.
 *
 * @param prior the prior
 * @param mean the posterior mean
 * @param sd the posterior standard deviation
 * @param median the posterior median
 * @param lower the 2.5% quantile
 * @param upper the 97.5% quantile
 * @param logMarginalLikelihood the log of the likelihood's mean under the prior
 */
public record PrecisionPosterior(
    Prior prior,
    double mean,
    double sd,
    double median,
    double lower,
    double upper,
    double logMarginalLikelihood) {
  /** The normal distribution of log λ. */
  public record Prior(double logMean, double logSd) {
    /** The prior that gives 95% of its mass to a range. */
    public static Prior spanning(double lower, double upper) {
      return new Prior(
          (Math.log(lower) + Math.log(upper)) / 2,
          (Math.log(upper) - Math.log(lower)) / (2 * PrecisionEstimate.Z));
    }

    double logDensity(double logPrecision) {
      double z = (logPrecision - logMean) / logSd;
      return -0.5 * z * z - Math.log(logSd * Math.sqrt(2 * Math.PI));
    }
  }

  /** The density of log λ, and that times λ and λ². */
  private record Moments(double logPrecision, double[] logValues) implements Ordinate {}

  /**
   * Integrates over log λ.
   *
   * @param landmarks values of λ near which the likelihood is concentrated
   * @param jumps values of λ at which it may jump
   */
  static PrecisionPosterior of(
      DoubleUnaryOperator logLikelihood, Prior prior, double[] landmarks, double[] jumps) {
    double[] marks = logs(landmarks);
    // The second moment's integrand is centred two variances above the prior's mean.
    double low = prior.logMean - 9 * prior.logSd;
    double high = prior.logMean + (9 + 2 * prior.logSd) * prior.logSd;
    double from = Math.min(low, Arrays.stream(marks).min().orElse(low) - 3);
    double to = Math.max(high, Arrays.stream(marks).max().orElse(high) + 3);
    double[] edges =
        DoubleStream.concat(
                DoubleStream.concat(Arrays.stream(marks), spaced(low, high)), spaced(from, to))
            .sorted()
            .distinct()
            .toArray();
    double[] noFloors = new double[3];
    Arrays.fill(noFloors, Double.NEGATIVE_INFINITY);
    Integral<Moments> integral =
        LogQuadrature.integrate(
            at -> Parallel.map(at.length, i -> moments(logLikelihood, prior, at[i])),
            edges,
            logs(jumps),
            1e-9,
            noFloors);
    double[] totals = integral.logTotals();
    double mean = Math.exp(totals[1] - totals[0]);
    double variance = integral.mean(at -> Math.pow(Math.exp(at.logPrecision) - mean, 2));
    double spread = Math.expm1(totals[2] + totals[0] - 2 * totals[1]);
    // A wide posterior's variance comes from a tail with little mass; a narrow one's would cancel.
    double sd = spread > 0.01 ? mean * Math.sqrt(spread) : Math.sqrt(variance);
    return new PrecisionPosterior(
        prior,
        mean,
        sd,
        Math.exp(integral.quantile(0.5).abscissa()),
        Math.exp(integral.quantile(0.025).abscissa()),
        Math.exp(integral.quantile(0.975).abscissa()),
        totals[0]);
  }

  private static Moments moments(DoubleUnaryOperator logLikelihood, Prior prior, double log) {
    double density = prior.logDensity(log) + logLikelihood.applyAsDouble(Math.exp(log));
    return new Moments(log, new double[] {density, density + log, density + 2 * log});
  }

  private static DoubleStream spaced(double from, double to) {
    return IntStream.rangeClosed(0, 32).mapToDouble(i -> from + (to - from) * i / 32);
  }

  private static double[] logs(double[] values) {
    return Arrays.stream(values).map(Math::log).filter(Double::isFinite).toArray();
  }
}
