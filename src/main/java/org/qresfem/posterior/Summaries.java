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
    return Summary.of(
        draws.mean(),
        draws.sd(),
        draws.quantile(0.5),
        draws.quantile(LOWER),
        draws.quantile(UPPER));
  }
}
