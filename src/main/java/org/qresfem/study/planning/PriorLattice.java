package org.qresfem.study.planning;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.qresfem.model.Prior;

/** Equally likely values of (λ, ε) that cover their prior evenly, without a seed. */
public final class PriorLattice {
  private static final int TREMBLES = 64;
  private static final int PRECISIONS = 32;

  /** Near the golden section of {@link #TREMBLES}, and prime to it. */
  private static final int STRIDE = 39;

  private PriorLattice() {}

  /** Few trembles, since each needs a branch, with precisions that interleave between them. */
  public static List<double[]> of(Prior prior) {
    BetaDistribution tremble =
        new BetaDistribution(null, prior.trembleAlpha(), prior.trembleBeta(), 1e-14);
    NormalDistribution logPrecision =
        new NormalDistribution(null, prior.lambda().logMean(), prior.lambda().logSd());
    List<double[]> sample = new ArrayList<>();
    for (int row = 0; row < TREMBLES; row++) {
      double epsilon =
          Math.min(
              0.5,
              tremble.inverseCumulativeProbability(
                  tremble.cumulativeProbability(0.5) * (row + 0.5) / TREMBLES));
      double shift = (row * STRIDE % TREMBLES + 0.5) / TREMBLES;
      for (int k = 0; k < PRECISIONS; k++) {
        sample.add(
            new double[] {
              Math.exp(logPrecision.inverseCumulativeProbability((k + shift) / PRECISIONS)), epsilon
            });
      }
    }
    return sample;
  }
}
