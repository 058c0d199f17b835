package org.qresfem.game.estimate;

import java.util.Arrays;
import org.qresfem.BadInputException;
import org.qresfem.game.form.Game;
import org.qresfem.game.logit.LogitGame;

/**
 * How often each strategy of a game was chosen.
 *
 * @param name what to call the game
 * @param game the game
 * @param counts one for each strategy of each population; they need not be whole
 */
public record Observations(String name, LogitGame game, double[] counts) {
  private static final double MOST_CHOICES = 1e12;

  /**
   * Gathers counts, and pools them if the players must play alike.
   *
   * @param counts a row for each player, or one row for all the players of a symmetric game, which
   *     implies that they play alike
   */
  public static Observations of(String name, Game game, double[][] counts, boolean symmetric) {
    LogitGame logit = new LogitGame(game, symmetric || counts.length < game.players().size());
    double[] pooled = new double[logit.size()];
    for (int player = 0; player < counts.length; player++) {
      for (int i = 0; i < counts[player].length; i++) {
        pooled[logit.start(player) + i] += counts[player][i];
      }
    }
    double total = Arrays.stream(pooled).sum();
    if (!(total > 0 && total <= MOST_CHOICES)) {
      throw new BadInputException(
          "The counts of "
              + name
              + (total > 0 ? " add up to more than 1e12." : " are all 0 or missing.")
              + " Give the number of times that each strategy was chosen.");
    }
    return new Observations(name, logit, pooled);
  }

  /** The number of choices. */
  public double total() {
    return Arrays.stream(counts).sum();
  }

  /** Each count as a share of its population's; NaN where a population was not observed. */
  public double[] frequencies() {
    double[] frequencies = counts.clone();
    for (int player = 0; player < game.populations(); player++) {
      int start = game.start(player);
      int end = start + game.game().size(player);
      double sum = Arrays.stream(counts, start, end).sum();
      for (int i = start; i < end; i++) {
        frequencies[i] /= sum;
      }
    }
    return frequencies;
  }

  /** Σ count × log probability: the log probability of the choices in the order they were made. */
  public double logLikelihood(double[] logProbabilities) {
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      sum += counts[i] == 0 ? 0 : counts[i] * logProbabilities[i];
    }
    return sum;
  }
}
