package org.qresfem.engine.cmdstan;

import java.util.List;
import org.qresfem.BadInputException;
import org.qresfem.support.Text;

/**
 * The settings of Stan's sampler, checked before any process starts.
 *
 * @param warmup the warm-up iterations of each chain
 * @param draws the draws kept from each chain
 * @param adaptDelta the acceptance rate that warm-up aims for
 * @param dense whether warm-up learns the parameters' correlations as well as their scales
 * @param seed any number; each chain draws from its own part of the stream
 */
record Nuts(int warmup, int draws, double adaptDelta, boolean dense, long seed) {
  private static final int PROGRESS_LINES = 50;

  /** Current releases of CmdStan take no lower rate, though old ones do. */
  private static final double LEAST_ADAPT_DELTA = 0.1;

  Nuts {
    if (!(adaptDelta >= LEAST_ADAPT_DELTA && adaptDelta < 1)) {
      throw new BadInputException(
          "--adapt-delta "
              + Text.brief(adaptDelta)
              + " must be at least "
              + LEAST_ADAPT_DELTA
              + " and below 1. Try 0.8, or 0.95 against divergences.");
    }
  }

  int iterations() {
    return warmup + draws;
  }

  /** The seed within the range that every interface to Stan takes. */
  int stanSeed() {
    return 1 + Math.floorMod(seed, Integer.MAX_VALUE - 1);
  }

  String metric() {
    return dense ? "dense_e" : "diag_e";
  }

  /** The arguments of one chain, counted from 1, in the form that every release takes. */
  List<String> arguments(int chain, String data, String init, String output) {
    return List.of(
        "id=" + chain,
        "random",
        "seed=" + stanSeed(),
        "data",
        "file=" + data,
        "init=" + init,
        "output",
        "file=" + output,
        "refresh=" + Math.max(1, iterations() / PROGRESS_LINES),
        "sig_figs=17",
        "method=sample",
        "num_warmup=" + warmup,
        "num_samples=" + draws,
        "adapt",
        "delta=" + adaptDelta,
        "algorithm=hmc",
        "metric=" + metric());
  }
}
