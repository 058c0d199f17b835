package org.qresfem.model.trembles;

import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.qresfem.model.ChoiceCounts;
import org.qresfem.model.part.Trembles;
import org.qresfem.model.part.Values;
import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.Variates;

/** A model's tremble rates at one value of its parameters, and the likelihood that they give. */
public final class TrembleRates {
  private final double[][] means;
  private final double concentration;
  private volatile @Nullable Terms terms;

  /** Asks a part for its rates. */
  public TrembleRates(Trembles trembles, Values values, int strategies) {
    means = new double[strategies][];
    for (int s = 0; s < strategies; s++) {
      if (s > 0 && trembles instanceof CommonTrembles) {
        means[s] = means[0];
        continue;
      }
      means[s] = new double[trembles.bySituation() ? 3 : 1];
      for (int situation = 0; situation < means[s].length; situation++) {
        means[s][situation] = trembles.rate(values, s, situation);
      }
    }
    concentration = trembles.concentration(values);
  }

  private TrembleRates(double[][] means, double concentration) {
    this.means = means;
    this.concentration = concentration;
  }

  /** The rates at which moves as others see them, after imposed noise, stray from a strategy. */
  public TrembleRates afterNoise(double noise, int actions) {
    double[][] seen = new double[means.length][];
    for (int s = 0; s < seen.length; s++) {
      seen[s] = means[s].clone();
      for (int situation = 0; situation < seen[s].length; situation++) {
        double rate = seen[s][situation];
        seen[s][situation] = rate + noise * (1 - rate) - noise * rate / (actions - 1);
      }
    }
    return new TrembleRates(seen, concentration);
  }

  /** The mean rate by strategy and situation. Not to be changed. */
  public double[][] means() {
    return means;
  }

  /** κ, or infinity if subjects have no rates of their own. */
  public double concentration() {
    return concentration;
  }

  /** The one rate at which everyone always trembles, or NaN if there are several. */
  public double single() {
    boolean single = Double.isInfinite(concentration) && means[0].length == 1;
    for (double[] own : means) {
      single &= own[0] == means[0][0];
    }
    return single ? means[0][0] : Double.NaN;
  }

  /** The rate of a new subject. */
  public double draw(int strategy, int situation, RandomGenerator random) {
    double mean = means[strategy][situation];
    return Double.isInfinite(concentration)
        ? mean
        : Variates.beta(random, mean * concentration, (1 - mean) * concentration);
  }

  /** The likelihood of up to so many choices in one situation. */
  public Terms terms(int mostChoices) {
    Terms known = terms;
    if (known == null || known.most < mostChoices) {
      known = new Terms(Double.isInfinite(concentration) ? Integer.MAX_VALUE : mostChoices);
      terms = known;
    }
    return known;
  }

  /**
   * The log probability of a sequence with given numbers of followed and trembled choices. A
   * subject's own Beta(a, b) rate is integrated out: B(a + trembled, b + followed) / B(a, b).
   */
  public final class Terms {
    private final int most;
    private final boolean own = !Double.isInfinite(concentration);
    private final int situations = means[0].length;

    /** By strategy and situation: the log of one factor, or for own rates those of every count. */
    private final double[][] follows = new double[means.length * situations][];

    private final double[][] trembles = new double[follows.length][];
    private final double[] totals;

    private Terms(int most) {
      this.most = most;
      totals = own ? logRisingFactorials(concentration) : new double[0];
      for (int cell = 0; cell < follows.length; cell++) {
        double mean = means[cell / situations][cell % situations];
        if (cell >= situations && mean == means[0][cell % situations]) {
          follows[cell] = follows[cell % situations];
          trembles[cell] = trembles[cell % situations];
        } else {
          follows[cell] =
              own
                  ? logRisingFactorials((1 - mean) * concentration)
                  : new double[] {LogMath.log1p(-mean)};
          trembles[cell] =
              own ? logRisingFactorials(mean * concentration) : new double[] {Math.log(mean)};
        }
      }
    }

    /** log x(x + 1)…(x + k − 1) for each k, which unlike log-gamma differences holds for huge x. */
    private double[] logRisingFactorials(double x) {
      double[] logs = new double[most + 1];
      for (int k = 0; k < most; k++) {
        logs[k + 1] = logs[k] + Math.log(x + k);
      }
      return logs;
    }

    /** That of each strategy, but for the choices in its free states. */
    public double[] logLikelihoods(ChoiceCounts counts) {
      int[] followed = counts.followed();
      int[] trembled = counts.trembled();
      double[] mixed = counts.mixed();
      double[][] follows = this.follows;
      double[][] trembles = this.trembles;
      double[] logs = new double[mixed.length];
      int cell = 0;
      for (int s = 0; s < logs.length; s++) {
        double log = mixed[s];
        for (int end = cell + situations; cell < end; cell++) {
          int f = followed[cell];
          int t = trembled[cell];
          log +=
              own
                  ? trembles[cell][t] + follows[cell][f] - totals[f + t]
                  : f * follows[cell][0] + (t == 0 ? 0 : t * trembles[cell][0]);
        }
        logs[s] = log;
      }
      return logs;
    }
  }
}
