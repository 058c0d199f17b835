package org.qresfem.model;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.qresfem.model.trembles.TrembleRates;
import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.LogProduct;
import org.qresfem.numerics.Variates;

/** The likelihood of subjects who keep one strategy: Σᵢ log Σₛ ρₛ P(choices of i | s). */
public final class Mixture implements Likelihood {
  private final SubjectPatterns patterns;
  private final double[] logShares;
  private final double[] shares;
  private final @Nullable UnaryOperator<double[]> individual;
  private final TrembleRates rates;
  private final double[] mixing;
  private final double[] logMixing;
  private final AtomicReferenceArray<long[]> choiceTables;

  /** Where each tremble costs one factor ε / (1 − ε): the counts, and that factor's powers. */
  private final @Nullable PureCounts pure;

  private volatile double @Nullable [] powers;
  private final double odds;
  private final double logFollow;
  private final double logOdds;

  /**
   * A mixture.
   *
   * @param individual gives a subject's log shares from the covariates, where they depend on them
   * @param mixing the probability of each action in each free state
   */
  Mixture(
      SubjectPatterns patterns,
      double[] logShares,
      @Nullable UnaryOperator<double[]> individual,
      TrembleRates rates,
      double[] mixing) {
    this.patterns = patterns;
    this.logShares = logShares;
    this.individual = individual;
    this.rates = rates;
    this.mixing = mixing;
    shares = LogMath.exp(logShares);
    logMixing = LogMath.log(mixing);
    choiceTables = new AtomicReferenceArray<>(rates.means().length);
    double tremble = rates.single();
    odds = tremble / (1 - tremble);
    pure = tremble <= 0.5 ? patterns.pure() : null;
    logFollow = LogMath.log1p(-tremble);
    logOdds = Math.log(odds);
  }

  /** Whether subjects' shares depend on their covariates. */
  boolean hasCovariates() {
    return individual != null;
  }

  /** Whether all subjects have the same shares, and a tremble always costs the same factor. */
  boolean isPlain() {
    return pure != null && individual == null;
  }

  /** The powers of that factor, for all the counts. */
  private double[] powers(PureCounts counts) {
    double[] known = powers;
    if (known == null) {
      known = powersBelow(counts.mostExtra + 1);
      powers = known;
    }
    return known;
  }

  private double[] powersBelow(int limit) {
    double[] found = new double[limit];
    double power = 1;
    for (int k = 0; k < found.length && power >= Double.MIN_NORMAL; k++) {
      found[k] = power;
      power *= odds;
    }
    return found;
  }

  /** The fewest extra trembles that make a strategy negligible. */
  private int limit() {
    double extra = Contenders.LOG_NEGLIGIBLE / logOdds;
    return 1 + (extra < SubjectPatterns.MOST_EXTRA ? (int) extra : SubjectPatterns.MOST_EXTRA);
  }

  /** The strategies that are not negligible at this tremble rate; null if all must be taken. */
  public @Nullable Contenders contenders() {
    return pure == null || !(logOdds < 0) || limit() > SubjectPatterns.MOST_EXTRA
        ? null
        : patterns.contenders(limit());
  }

  /** What each number of extra trembles among the {@link #contenders} costs. */
  public double[] costs() {
    return powersBelow(limit());
  }

  @Override
  public SubjectPatterns patterns() {
    return patterns;
  }

  /** The tremble rates. */
  public TrembleRates rates() {
    return rates;
  }

  /** The probability of each action in each free state. Not to be changed. */
  public double[] mixing() {
    return mixing;
  }

  /** By strategy, how simulated subjects choose, once a {@link Player} has worked it out. */
  AtomicReferenceArray<long[]> choiceTables() {
    return choiceTables;
  }

  /**
   * Writes, by pattern and within it by strategy, the likelihood over that of the pattern's best
   * strategy. Returns the {@link #ceiling}.
   */
  public double relative(double[] ratios) {
    if (pure != null) {
      int[] extra = pure.extra;
      double[] powers = powers(pure);
      for (int cell = 0; cell < extra.length; cell++) {
        ratios[cell] = powers[extra[cell]];
      }
      return ceiling();
    }
    int strategies = rates.means().length;
    double ceiling = 0;
    for (int p = 0; p < patterns.size(); p++) {
      ceiling +=
          patterns.weight(p)
              * overBest(logConditional(patterns.pattern(p)), ratios, p * strategies);
    }
    return ceiling;
  }

  /**
   * Writes a pattern's {@link #logJoint} probabilities over a common factor, which leaves the
   * greatest at 1, and returns the log of that.
   */
  public double relativeJoint(int pattern, double[] row) {
    if (pure != null && individual == null) {
      boolean alike = true;
      double[] powers = powers(pure);
      for (int s = 0; s < row.length; s++) {
        row[s] = powers[pure.extra[pattern * row.length + s]];
        alike &= logShares[s] == logShares[0];
      }
      if (alike) {
        return logShares[0] + logOf(pure.choices[pattern], pure.fewest[pattern]);
      }
    }
    return overBest(logJoint(pattern), row, 0);
  }

  private static double overBest(double[] logs, double[] ratios, int from) {
    double best = LogMath.max(logs);
    for (int s = 0; s < logs.length; s++) {
      ratios[from + s] = logs[s] == best ? 1 : Math.exp(logs[s] - best);
    }
    return best;
  }

  /** An upper bound for all shares: the log likelihood if each subject played their best fit. */
  public double ceiling() {
    return pure == null
        ? relative(new double[patterns.size() * rates.means().length])
        : logOf(pure.allChoices, pure.allFewest);
  }

  /** The log likelihood of so many choices with so many trembles, at the one rate. */
  double logOf(long choices, long trembles) {
    return choices * logFollow + (trembles == 0 ? 0 : trembles * logOdds);
  }

  private double[] logShares(int pattern) {
    return individual == null
        ? logShares
        : individual.apply(patterns.pattern(pattern).covariates());
  }

  @Override
  public double[] shares(int pattern) {
    return individual == null ? shares : LogMath.exp(logShares(pattern));
  }

  /** log P(choices | s) for each strategy s. */
  public double[] logConditional(ChoiceCounts counts) {
    double[] logs = rates.terms(patterns.mostChoices()).logLikelihoods(counts);
    FreeStates free = patterns.treatment().freeStates();
    for (int cell = 0; cell < logMixing.length; cell++) {
      if (counts.free()[cell] > 0) {
        logs[free.strategy(cell / free.actions())] += counts.free()[cell] * logMixing[cell];
      }
    }
    return logs;
  }

  /** log ρₛ + log P(choices | s) for each strategy s, for one subject with this pattern. */
  public double[] logJoint(int pattern) {
    double[] logs = logConditional(patterns.pattern(pattern));
    double[] prior = logShares(pattern);
    for (int s = 0; s < logs.length; s++) {
      logs[s] += prior[s];
    }
    return logs;
  }

  @Override
  public double logLikelihood(int pattern) {
    return LogMath.sum(logJoint(pattern));
  }

  @Override
  public double logLikelihood() {
    if (individual != null) {
      return Likelihood.super.logLikelihood();
    }
    Contenders few = contenders();
    double log = few == null ? Double.NaN : logLikelihood(few);
    return Double.isNaN(log) ? new ShareLikelihood(this).at(shares, logShares) : log;
  }

  /** The same from the contenders alone, or NaN if their shares are too small for that. */
  private double logLikelihood(Contenders few) {
    double[] shares = this.shares;
    double[] costs = costs();
    int[] ends = few.ends();
    int[] strategies = few.strategies();
    int[] extra = few.extra();
    LogProduct total = new LogProduct();
    for (int g = 0, entry = 0; g < ends.length; g++) {
      double sum = 0;
      for (int end = ends[g]; entry < end; entry++) {
        sum += shares[strategies[entry]] * costs[extra[entry]];
      }
      if (!(sum >= Contenders.LEAST_SUM)) {
        return Double.NaN;
      }
      total.multiply(sum, few.weights()[g]);
    }
    return ceiling() + total.log();
  }

  @Override
  public double classify(int pattern, double[] sums) {
    double[] joint = logJoint(pattern);
    double best = LogMath.max(joint);
    double total = 0;
    for (int s = 0; s < joint.length; s++) {
      joint[s] = LogMath.relative(joint[s], best);
      total += joint[s];
    }
    for (int s = 0; s < joint.length; s++) {
      sums[s] += joint[s] / total;
    }
    return best + Math.log(total);
  }

  @Override
  public double[] meanShares(int[] weights) {
    if (individual == null) {
      return shares.clone();
    }
    double subjects = Arrays.stream(weights).sum();
    double[] mean = new double[shares.length];
    for (int p = 0; p < weights.length; p++) {
      double[] own = shares(p);
      for (int s = 0; s < mean.length; s++) {
        mean[s] += own[s] * weights[p] / subjects;
      }
    }
    return mean;
  }

  @Override
  public Player player(int pattern, RandomGenerator random) {
    return new Player(this, Variates.category(random, shares(pattern)), random);
  }
}
