package org.qresfem.model;

import org.apache.commons.math3.random.RandomGenerator;

/** How often subjects fail to do what their strategy prescribes. */
public interface Trembles {
  /** The log probability of one sequence with these numbers of followed and reversed actions. */
  double logLikelihood(int followed, int trembled);

  /** The tremble rate of a new subject. */
  double draw(RandomGenerator random);

  /** Everyone trembles at the same rate. */
  static Trembles common(double rate) {
    double logFollow = Math.log1p(-rate);
    double logTremble = Math.log(rate);
    return new Trembles() {
      @Override
      public double logLikelihood(int followed, int trembled) {
        return followed * logFollow + (trembled == 0 ? 0 : trembled * logTremble);
      }

      @Override
      public double draw(RandomGenerator random) {
        return rate;
      }
    };
  }

  /**
   * Each subject's rate is Beta(a, b) with a = κ·mean and b = κ·(1 − mean), and is integrated out:
   * B(a + trembled, b + followed) / B(a, b).
   */
  static Trembles beta(double mean, double concentration, int mostChoices) {
    double a = mean * concentration;
    double b = (1 - mean) * concentration;
    double[] logTrembles = logRisingFactorials(a, mostChoices);
    double[] logFollows = logRisingFactorials(b, mostChoices);
    double[] logTotals = logRisingFactorials(concentration, mostChoices);
    return new Trembles() {
      @Override
      public double logLikelihood(int followed, int trembled) {
        return logTrembles[trembled] + logFollows[followed] - logTotals[followed + trembled];
      }

      @Override
      public double draw(RandomGenerator random) {
        return Variates.beta(random, a, b);
      }
    };
  }

  /** log x(x + 1)…(x + k − 1) for each k, which unlike log-gamma differences holds for huge x. */
  private static double[] logRisingFactorials(double x, int most) {
    double[] logs = new double[most + 1];
    for (int k = 0; k < most; k++) {
      logs[k + 1] = logs[k] + Math.log(x + k);
    }
    return logs;
  }
}
