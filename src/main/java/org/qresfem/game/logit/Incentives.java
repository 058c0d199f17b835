package org.qresfem.game.logit;

/**
 * What the logit equations need of a game: how much more each strategy earns than its player's
 * first, in units of {@link #scale()}. Strategies of all players lie in one vector. Immutable.
 */
public interface Incentives {
  /** Where each player's strategies begin, and last their total number. Not to be changed. */
  int[] offsets();

  /** The most that a player can gain by changing strategy; 0 if nothing ever matters. */
  double scale();

  /** Writes how much more each of a player's strategies earns than one of them, the reference. */
  void advantages(int player, int reference, double[] probabilities, double[] advantages);

  /** Writes the derivative of each advantage over the first (row) by each probability (column). */
  void derivatives(double[] probabilities, double[][] rows);

  /** The weighted sum of one row less another, which is exactly 0 where the rows are tied. */
  static double advantage(double[] row, double[] base, double[] weights) {
    double sum = 0;
    for (int i = 0; i < row.length; i++) {
      sum += (row[i] - base[i]) * weights[i];
    }
    return sum;
  }
}
