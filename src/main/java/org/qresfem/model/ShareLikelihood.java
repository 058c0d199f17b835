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

  /** Fixes all but the shares, with one tremble rate of at most 0.5 for everyone. */
  public ShareLikelihood(Arm arm, double tremble, double[] mixing) {
    Scores scores = arm.scores();
    double[] noShares = new double[arm.strategies().size()];
    unweighted = new Mixture(scores, tally -> noShares, Trembles.common(tremble), mixing);
    relative = new double[scores.patterns()][];
    ceiling = scores.isPure() ? fillFromPowers(tremble) : fillFromLogs();
  }

  /** Fills the rows and returns the ceiling. */
  private double fillFromLogs() {
    double total = 0;
    for (int p = 0; p < relative.length; p++) {
      double[] row = unweighted.logJoint(p);
      double best = LogMath.max(row);
      for (int s = 0; s < row.length; s++) {
        row[s] = row[s] == best ? 1 : Math.exp(row[s] - best);
      }
      relative[p] = row;
      total += unweighted.scores().weight(p) * best;
    }
    return total;
  }

  /** The same where each tremble beyond a subject's fewest costs one factor ε / (1 − ε). */
  private double fillFromPowers(double tremble) {
    Scores scores = unweighted.scores();
    double odds = tremble / (1 - tremble);
    double[] powers = new double[scores.mostChoices() + 1];
    double power = 1;
    for (int k = 0; k < powers.length && power >= Double.MIN_NORMAL; k++) {
      powers[k] = power;
      power *= odds;
    }
    double total = 0;
    for (int p = 0; p < relative.length; p++) {
      Tally tally = scores.pattern(p);
      int[] trembled = tally.trembled();
      int best = 0;
      for (int s = 1; s < trembled.length; s++) {
        best = trembled[s] < trembled[best] ? s : best;
      }
      double[] row = new double[trembled.length];
      for (int s = 0; s < row.length; s++) {
        row[s] = powers[trembled[s] - trembled[best]];
      }
      relative[p] = row;
      total +=
          scores.weight(p)
              * unweighted.trembles().logLikelihood(tally.followed()[best], trembled[best]);
    }
    return total;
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
