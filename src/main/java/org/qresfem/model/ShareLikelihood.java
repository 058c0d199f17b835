package org.qresfem.model;

import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.LogProduct;

/**
 * A {@link Mixture}'s likelihood as a function of the shares alone. With the trembles fixed it
 * needs no exponentials, which is what makes grids quick.
 */
public final class ShareLikelihood {
  /** A sum below this may have lost terms to underflow, and is taken again in logs. */
  static final double TINY = 1e-100;

  private final Mixture mixture;
  private final SubjectPatterns patterns;
  private final double[] relative;
  private final double ceiling;

  /** Fixes all of a mixture but its shares. */
  public ShareLikelihood(Mixture mixture) {
    this.mixture = mixture;
    patterns = mixture.patterns();
    relative = new double[patterns.size() * mixture.rates().means().length];
    ceiling = mixture.relative(relative);
  }

  /** The log likelihood at these shares, which are given with their logs. */
  public double at(double[] shares, double[] logShares) {
    LogProduct total = new LogProduct();
    double[] relative = this.relative;
    for (int p = 0, cell = 0; cell < relative.length; p++) {
      double sum = 0;
      for (double share : shares) {
        sum += share * relative[cell++];
      }
      if (sum > TINY) {
        total.multiply(sum, patterns.weight(p));
      } else {
        double[] logs = mixture.logConditional(patterns.pattern(p));
        double best = LogMath.max(logs);
        for (int s = 0; s < logs.length; s++) {
          logs[s] += logShares[s] - best;
        }
        total.addLog(patterns.weight(p) * LogMath.sum(logs));
      }
    }
    return ceiling + total.log();
  }
}
