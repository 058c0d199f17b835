package org.qresfem.model;

import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.LogProduct;

/**
 * A {@link Mixture}'s likelihood as a function of the shares alone. With the trembles fixed it
 * needs no exponentials, which is what makes grids and Gibbs sweeps quick.
 */
public final class ShareLikelihood {
  private static final double TINY = 1e-100;

  private final Mixture unweighted;
  private final double[][] relative;
  private final double ceiling;

  /** Fixes all but the shares. */
  public ShareLikelihood(Arm arm, Trembles trembles, double[] mixing) {
    Scores scores = arm.scores();
    double[] noShares = new double[arm.strategies().size()];
    unweighted = new Mixture(scores, tally -> noShares, trembles, mixing);
    relative = new double[scores.patterns()][];
    double total = 0;
    for (int p = 0; p < relative.length; p++) {
      double[] row = unweighted.logJoint(p);
      double best = LogMath.max(row);
      for (int s = 0; s < row.length; s++) {
        row[s] = row[s] == best ? 1 : Math.exp(row[s] - best);
      }
      relative[p] = row;
      total += scores.weight(p) * best;
    }
    ceiling = total;
  }

  /** An upper bound for all shares: the log likelihood if each subject played their best fit. */
  public double ceiling() {
    return ceiling;
  }

  /** A pattern's likelihood under each strategy, relative to its best. Not to be changed. */
  public double[] relative(int pattern) {
    return relative[pattern];
  }

  /** The log likelihood at these shares, which are given with their logs. */
  public double at(double[] shares, double[] logShares) {
    Scores scores = unweighted.scores();
    LogProduct total = new LogProduct();
    for (int p = 0; p < relative.length; p++) {
      double[] row = relative[p];
      double sum = 0;
      for (int s = 0; s < row.length; s++) {
        sum += shares[s] * row[s];
      }
      if (sum > TINY) {
        total.multiply(sum, scores.weight(p));
      } else {
        double[] logs = unweighted.logJoint(p);
        double best = LogMath.max(logs);
        for (int s = 0; s < logs.length; s++) {
          logs[s] += logShares[s] - best;
        }
        total.addLog(scores.weight(p) * LogMath.sum(logs));
      }
    }
    return ceiling + total.log();
  }
}
