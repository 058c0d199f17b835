package org.qresfem.model;

import java.util.Arrays;
import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.LogProduct;

/**
 * A {@link Mixture}'s likelihood as a function of the shares alone. With the trembles fixed it
 * needs no exponentials, which is what makes grids quick.
 */
public final class ShareLikelihood {
  /** A sum below this may have lost terms to underflow, and is taken again in logs. */
  static final double TINY = 1e-100;

  private static final int EM_STEPS = 4;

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

  /**
   * An upper bound for all shares. By Jensen's inequality the log likelihood of n subjects can rise
   * from any shares by at most n times the log of the most that a step of EM multiplies a share by.
   */
  public double bound() {
    int strategies = mixture.rates().means().length;
    double[] shares = new double[strategies];
    Arrays.fill(shares, 1.0 / strategies);
    double bound = ceiling;
    for (int step = 0; step < EM_STEPS && patterns.size() > 0; step++) {
      double[] growth = new double[strategies];
      for (int p = 0; p < patterns.size(); p++) {
        double sum = 0;
        for (int s = 0; s < strategies; s++) {
          sum += shares[s] * relative[p * strategies + s];
        }
        double scale = patterns.weight(p) / (sum * patterns.subjects());
        for (int s = 0; s < strategies; s++) {
          growth[s] += scale * relative[p * strategies + s];
        }
      }
      double rise = patterns.subjects() * Math.log(LogMath.max(growth));
      double own = at(shares, LogMath.log(shares)) + rise;
      bound = own < bound ? own : bound;
      for (int s = 0; s < strategies; s++) {
        shares[s] *= growth[s];
      }
    }
    return bound;
  }
}
