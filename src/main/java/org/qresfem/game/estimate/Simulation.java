package org.qresfem.game.estimate;

import org.apache.commons.math3.random.RandomGenerator;
import org.qresfem.BadInputException;
import org.qresfem.game.branch.Branches;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.support.Seed;
import org.qresfem.support.Text;

/** Draws choices from a logit equilibrium. */
public final class Simulation {
  private static final int MOST_PLAYS = 10_000_000;

  private Simulation() {}

  /** Each player's counts after independent plays of the principal branch's first point at λ. */
  public static long[][] counts(LogitGame game, double precision, long plays, Seed seed) {
    if (plays < 1 || plays > MOST_PLAYS) {
      throw new BadInputException(
          "--plays is "
              + plays
              + ", but must be from 1 to "
              + Text.count(MOST_PLAYS, "play")
              + ".");
    }
    double[] point = Branches.firstPoint(game, game.scaled(precision, "--lambda"));
    double[][] profile = game.split(game.probabilities(point));
    long[][] counts = new long[profile.length][];
    for (int player = 0; player < profile.length; player++) {
      RandomGenerator random = seed.child(player).generator();
      counts[player] = new long[profile[player].length];
      for (long play = 0; play < plays; play++) {
        int strategy = 0;
        double left = random.nextDouble() - profile[player][0];
        while (left >= 0 && strategy + 1 < profile[player].length) {
          left -= profile[player][++strategy];
        }
        counts[player][strategy]++;
      }
    }
    return counts;
  }
}
