package org.qresfem.engine.cmdstan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.qresfem.support.Text;

/**
 * What Stan's sampler says of its own work, over all chains.
 *
 * @param draws the transitions after warm-up
 * @param divergences those that diverged
 * @param deepest those that stopped at the greatest tree depth
 * @param ebfmi the smallest of the chains' E-BFMI (Betancourt 2016), or NaN where undefined
 * @param stepSize the mean step size
 * @param leapfrogs the mean number of gradients in a transition
 */
record SamplerHealth(
    long draws, long divergences, long deepest, double ebfmi, double stepSize, double leapfrogs) {
  private static final double LEAST_EBFMI = 0.3;

  static SamplerHealth of(List<StanCsv> chains) {
    int limit = chains.get(0).count("max_depth");
    return new SamplerHealth(
        all(chains, "divergent__").count(),
        all(chains, "divergent__").filter(flag -> flag != 0).count(),
        all(chains, "treedepth__").filter(depth -> depth >= limit).count(),
        chains.stream().mapToDouble(c -> ebfmi(c.column("energy__"))).min().orElseThrow(),
        all(chains, "stepsize__").average().orElseThrow(),
        all(chains, "n_leapfrog__").average().orElseThrow());
  }

  private static DoubleStream all(List<StanCsv> chains, String column) {
    return chains.stream().flatMapToDouble(chain -> Arrays.stream(chain.column(column)));
  }

  /** Σ(Eₜ − Eₜ₋₁)² / Σ(Eₜ − Ē)². */
  static double ebfmi(double[] energy) {
    double moves = 0;
    for (int t = 1; t < energy.length; t++) {
      moves += (energy[t] - energy[t - 1]) * (energy[t] - energy[t - 1]);
    }
    return moves / (StatUtils.populationVariance(energy) * energy.length);
  }

  Map<String, Double> diagnostics() {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put("divergences", (double) divergences);
    named.put("max_tree_depth_hits", (double) deepest);
    named.put("min_ebfmi", ebfmi);
    named.put("step_size", stepSize);
    named.put("mean_leapfrog_steps", leapfrogs);
    return named;
  }

  /** What is amiss, with advice. */
  List<String> warnings(Nuts nuts, boolean besideJump) {
    List<String> warnings = new ArrayList<>();
    if (divergences > 0) {
      warnings.add(
          divergences
              + " of Stan's "
              + Text.count(draws, "transition")
              + " diverged, which can bias the estimates. "
              + "Raise --adapt-delta above %s, towards 1.".formatted(nuts.adaptDelta())
              + (besideJump ? " Beside a fold, a few may remain at any setting." : ""));
    }
    if (deepest > 0) {
      warnings.add(
          deepest
              + " of Stan's "
              + Text.count(draws, "transition")
              + " stopped at the greatest tree depth. That costs time, not accuracy. Lengthen"
              + " --warmup, or lower --adapt-delta.");
    }
    if (ebfmi < LEAST_EBFMI) {
      warnings.add(
          "A chain's E-BFMI is %s, below %s, so Stan may have missed the tails. Lengthen --warmup,"
                  .formatted(Text.fixed(ebfmi, 2), LEAST_EBFMI)
              + " or tighten the prior.");
    }
    return warnings;
  }
}
