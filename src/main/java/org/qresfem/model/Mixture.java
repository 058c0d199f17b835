package org.qresfem.model;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.Variates;
import org.qresfem.strategy.State;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.automata.Automata;

/**
 * The likelihood that every model shares, for one treatment at one value of the parameters: Σᵢ log
 * Σₛ ρₛ P(choices of i | s).
 */
public final class Mixture {
  private final Scores scores;
  private final Function<Tally, double[]> logShares;
  private final Trembles trembles;
  private final double[] mixing;
  private final double[] logCooperate;
  private final double[] logDefect;

  /**
   * A mixture whose log shares may depend on the subject's covariates. {@code mixing} holds the
   * probability of cooperating in each free state.
   */
  public Mixture(
      Scores scores, Function<Tally, double[]> logShares, Trembles trembles, double[] mixing) {
    this.scores = scores;
    this.logShares = logShares;
    this.trembles = trembles;
    this.mixing = mixing;
    logCooperate = LogMath.log(mixing);
    logDefect = new double[mixing.length];
    for (int k = 0; k < mixing.length; k++) {
      logDefect[k] = Math.log1p(-mixing[k]);
    }
  }

  /** The subjects. */
  public Scores scores() {
    return scores;
  }

  /** The trembles. */
  public Trembles trembles() {
    return trembles;
  }

  /** A new subject with a strategy drawn from these shares, and a tremble rate. */
  public Player player(List<Strategy> strategies, double[] shares, RandomGenerator random) {
    int strategy = Variates.category(random, shares);
    double tremble = trembles.draw(random);
    List<State> states = strategies.get(strategy).states();
    double[] cooperation = new double[states.size()];
    for (int k = 0; k < cooperation.length; k++) {
      cooperation[k] = Automata.cooperation(states.get(k), tremble);
    }
    for (int k = 0; k < mixing.length; k++) {
      if (scores.freeStates().get(k).strategy() == strategy) {
        cooperation[scores.freeStates().get(k).state()] = mixing[k];
      }
    }
    return new Player(strategy, states, cooperation);
  }

  /**
   * The log probability of each strategy for a pattern's subjects, before their choices are seen.
   */
  public double[] logShares(int pattern) {
    return logShares.apply(scores.pattern(pattern));
  }

  /** log ρₛ + log P(choices | s) for each strategy s, for one subject with this pattern. */
  public double[] logJoint(int pattern) {
    Tally tally = scores.pattern(pattern);
    double[] prior = logShares.apply(tally);
    int[] followed = tally.followed();
    int[] trembled = tally.trembled();
    double[] mixed = tally.mixed();
    double[] logs = new double[prior.length];
    for (int s = 0; s < logs.length; s++) {
      logs[s] = prior[s] + (trembles.logLikelihood(followed[s], trembled[s]) + mixed[s]);
    }
    for (int k = 0; k < mixing.length; k++) {
      logs[scores.freeStates().get(k).strategy()] +=
          (tally.cooperated()[k] == 0 ? 0 : tally.cooperated()[k] * logCooperate[k])
              + (tally.defected()[k] == 0 ? 0 : tally.defected()[k] * logDefect[k]);
    }
    return logs;
  }

  /** The log likelihood of all subjects. */
  public double logLikelihood() {
    double total = 0;
    for (int p = 0; p < scores.patterns(); p++) {
      total += scores.weight(p) * LogMath.sum(logJoint(p));
    }
    return total;
  }
}
