package org.qresfem.strategy;

import org.qresfem.BadInputException;
import org.qresfem.support.Text;

/**
 * An indefinitely repeated prisoner's dilemma, normalised so that mutual cooperation pays 1 and
 * mutual defection 0.
 *
 * @param g the gain from defecting on a cooperator, (T − R)/(R − P)
 * @param l the loss from cooperating with a defector, (P − S)/(R − P)
 * @param delta the probability that play continues after a round, in [0, 1)
 */
public record Dilemma(double g, double l, double delta) {
  private static final double LARGEST_PAYOFF = 1e6;

  /** Checks the parameters. A negative g or l is allowed, as in a stag hunt or in chicken. */
  public Dilemma {
    if (!(delta >= 0 && delta < 1)) {
      throw new BadInputException(
          "delta = "
              + Text.brief(delta)
              + " is outside [0, 1). Give the probability that play continues, such as 0.75.");
    }
    if (!(Math.abs(g) <= LARGEST_PAYOFF && Math.abs(l) <= LARGEST_PAYOFF)) {
      throw new BadInputException(
          "g = "
              + Text.brief(g)
              + " and l = "
              + Text.brief(l)
              + " must both be numbers between -1e6 and 1e6. Check the payoffs.");
    }
  }

  /** Normalises the raw payoffs R (reward), S (sucker), T (temptation) and P (punishment). */
  public static Dilemma ofPayoffs(
      double reward, double sucker, double temptation, double punishment, double delta) {
    if (!(reward > punishment)) {
      throw new BadInputException(
          "R = "
              + Text.brief(reward)
              + " is not above P = "
              + Text.brief(punishment)
              + ". Mutual cooperation must pay more than mutual defection. Check the payoffs.");
    }
    double unit = reward - punishment;
    return new Dilemma((temptation - reward) / unit, (punishment - sucker) / unit, delta);
  }
}
