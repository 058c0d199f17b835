package org.qresfem.game.logit;

import java.util.Arrays;
import org.qresfem.game.form.Game;

/** The incentives of a game with any number of players, by summing over the others' strategies. */
final class TensorIncentives implements Incentives {
  private final int[] offsets;

  /** For each player of the game, where its probabilities begin and how many there are. */
  private final int[] starts;

  private final int[] sizes;

  /** For each strategy, its advantage against each combination of the others' strategies. */
  private final double[][] gains;

  private final double scale;

  /** If the offsets describe one player only, all the game's players use those probabilities. */
  TensorIncentives(Game game, int[] offsets) {
    this.offsets = offsets.clone();
    int players = game.players().size();
    starts = new int[players];
    sizes = new int[players];
    Arrays.setAll(starts, player -> offsets.length == 2 ? 0 : offsets[player]);
    Arrays.setAll(sizes, game::size);
    gains = new double[offsets[offsets.length - 1]][];
    double widest = 0;
    for (int player = 0; player + 1 < offsets.length; player++) {
      widest = Math.max(widest, tabulate(game, player));
    }
    scale = widest;
    for (double[] row : gains) {
      for (int i = 0; scale > 0 && i < row.length; i++) {
        row[i] /= scale;
      }
    }
  }

  /** Fills a player's rows, and returns the most that the player can gain by a change. */
  private double tabulate(Game game, int player) {
    for (int own = 0; own < sizes[player]; own++) {
      gains[starts[player] + own] = new double[game.cells() / sizes[player]];
    }
    double widest = 0;
    int combination = 0;
    for (int cell = 0; cell < game.cells(); cell++) {
      if (game.strategy(player, cell) == 0) {
        double low = 0;
        double high = 0;
        for (int own = 1; own < sizes[player]; own++) {
          double gain =
              game.payoff(player, game.deviation(cell, player, own)) - game.payoff(player, cell);
          gains[starts[player] + own][combination] = gain;
          low = Math.min(low, gain);
          high = Math.max(high, gain);
        }
        widest = Math.max(widest, high - low);
        combination++;
      }
    }
    return widest;
  }

  @Override
  public int[] offsets() {
    return offsets;
  }

  @Override
  public double scale() {
    return scale;
  }

  /** The probability of each combination of the others' strategies, counting one other's as 1. */
  private double[] weights(int player, int omitted, double[] probabilities) {
    double[] weights = new double[gains[starts[player]].length];
    weights[0] = 1;
    int filled = 1;
    for (int other = 0; other < sizes.length; other++) {
      if (other != player) {
        for (int strategy = sizes[other] - 1; strategy >= 0; strategy--) {
          double factor = other == omitted ? 1 : probabilities[starts[other] + strategy];
          for (int i = 0; i < filled; i++) {
            weights[strategy * filled + i] = factor * weights[i];
          }
        }
        filled *= sizes[other];
      }
    }
    return weights;
  }

  @Override
  public void advantages(int player, int reference, double[] probabilities, double[] advantages) {
    double[] weights = weights(player, -1, probabilities);
    for (int own = offsets[player]; own < offsets[player + 1]; own++) {
      advantages[own] = Incentives.advantage(gains[own], gains[reference], weights);
    }
  }

  @Override
  public void derivatives(double[] probabilities, double[][] rows) {
    for (int own = 0; own < gains.length; own++) {
      Arrays.fill(rows[own], 0);
    }
    for (int player = 0; player + 1 < offsets.length; player++) {
      int stride = 1;
      for (int other = 0; other < sizes.length; other++) {
        if (other != player) {
          double[] weights = weights(player, other, probabilities);
          for (int own = offsets[player] + 1; own < offsets[player + 1]; own++) {
            accumulate(gains[own], weights, stride, other, rows[own]);
          }
          stride *= sizes[other];
        }
      }
    }
  }

  private void accumulate(double[] gain, double[] weights, int stride, int other, double[] row) {
    int i = 0;
    while (i < gain.length) {
      for (int strategy = 0; strategy < sizes[other]; strategy++) {
        double sum = 0;
        for (int end = i + stride; i < end; i++) {
          sum += gain[i] * weights[i];
        }
        row[starts[other] + strategy] += sum;
      }
    }
  }
}
