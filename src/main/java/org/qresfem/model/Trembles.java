package org.qresfem.model;

import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.numerics.Variates;

/** How often subjects fail to do what their strategy prescribes. */
public abstract class Trembles {
  private Trembles() {}

  /** Everyone trembles at the same rate. */
  public static Trembles common(double rate) {
    return new Common(rate);
  }

  /**
   * Each subject's rate is Beta(a, b) with a = κ·mean and b = κ·(1 − mean), and is integrated out:
   * B(a + trembled, b + followed) / B(a, b).
   */
  public static Trembles beta(double mean, double concentration, int mostChoices) {
    return new Own(mean, concentration, mostChoices);
  }

  /** The log probability of one sequence with these numbers of followed and reversed actions. */
  public abstract double logLikelihood(int followed, int trembled);

  /** The tremble rate of a new subject. */
  public abstract double draw(RandomGenerator random);

  private static final class Common extends Trembles {
    private final double rate;
    private final double logFollow;
    private final double logTremble;

    Common(double rate) {
      this.rate = rate;
      logFollow = Math.log1p(-rate);
      logTremble = Math.log(rate);
    }

    @Override
    public double logLikelihood(int followed, int trembled) {
      return followed * logFollow + (trembled == 0 ? 0 : trembled * logTremble);
    }

    @Override
    public double draw(RandomGenerator random) {
      return rate;
    }
  }

  private static final class Own extends Trembles {
    private final double a;
    private final double b;
    private final double[] logTrembles;
    private final double[] logFollows;
    private final double[] logTotals;

    Own(double mean, double concentration, int mostChoices) {
      a = mean * concentration;
      b = (1 - mean) * concentration;
      logTrembles = logRisingFactorials(a, mostChoices);
      logFollows = logRisingFactorials(b, mostChoices);
      logTotals = logRisingFactorials(concentration, mostChoices);
    }

    @Override
    public double logLikelihood(int followed, int trembled) {
      return logTrembles[trembled] + logFollows[followed] - logTotals[followed + trembled];
    }

    @Override
    public double draw(RandomGenerator random) {
      return Variates.beta(random, a, b);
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
}
