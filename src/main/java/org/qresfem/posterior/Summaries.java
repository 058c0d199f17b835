package org.qresfem.posterior;

import org.qresfem.result.Summary;

/** Summarises the draws of one quantity, with the central 95% interval. */
public final class Summaries {
  private static final double LOWER = 0.025;
  private static final double UPPER = 0.975;

  private Summaries() {}

  /** Summarises Markov chains of equal length, with their {@link Diagnostics}. */
  public static Summary sampled(double[][] chains) {
    RankedDraws draws = new RankedDraws(chains);
    SplitChains bulk = draws.bulk();
    double sd = draws.sd();
    return new Summary(
        draws.mean(),
        sd,
        draws.quantile(0.5),
        draws.quantile(LOWER),
        draws.quantile(UPPER),
        Diagnostics.rhat(bulk, draws.folded()),
        bulk.ess(),
        draws.essTail(),
        sd / Math.sqrt(draws.raw().ess()),
        Double.NaN,
        Double.NaN);
  }

  /** Summarises draws that did not come from a Markov chain, and so need no diagnostics. */
  public static Summary plain(double[] values) {
    RankedDraws draws = new RankedDraws(new double[][] {values});
    return withQuantiles(draws.mean(), draws.sd(), draws);
  }

  /** Summarises a distribution whose moments are known, with the quantiles of its draws. */
  public static Summary integrated(double mean, double sd, double[][] draws) {
    return withQuantiles(mean, sd, new RankedDraws(draws));
  }

  /** A summary without diagnostics. */
  public static Summary of(double mean, double sd, double median, double lower, double upper) {
    double none = Double.NaN;
    return new Summary(mean, sd, median, lower, upper, none, none, none, none, none, none);
  }

  private static Summary withQuantiles(double mean, double sd, RankedDraws draws) {
    return of(mean, sd, draws.quantile(0.5), draws.quantile(LOWER), draws.quantile(UPPER));
  }
}
