package org.qresfem.game.logit;

import java.util.Arrays;
import org.qresfem.game.form.Game;

/**
 * What the logit equations need of a game: how much more each strategy earns than its player's
 * first, in units of {@link #scale()}. Strategies of all players lie in one vector. Immutable.
 */
public final class Incentives {
  private final int[] offsets;

  /** For each player of the game, where its probabilities begin and how many there are. */
  private final int[] starts;

  private final int[] sizes;

  /** For each strategy, its advantage against each combination of the others' strategies. */
  private final double[][] gains;

  private final double scale;

  /** Takes each strategy's payoff against each combination of the others' strategies. */
  private Incentives(int[] offsets, int[] sizes, double[][] payoffs) {
    this.offsets = offsets;
    this.sizes = sizes;
    starts = offsets.length == 2 ? new int[sizes.length] : offsets;
    scale = largestGain(offsets, payoffs);
    if (!Double.isFinite(scale)) {
      throw new IllegalArgumentException("Payoffs must be finite");
    }
    gains = new double[payoffs.length][];
    for (int player = 0; player + 1 < offsets.length; player++) {
      double[] first = payoffs[offsets[player]];
      for (int own = offsets[player]; own < offsets[player + 1]; own++) {
        gains[own] = new double[first.length];
        for (int j = 0; scale > 0 && j < first.length; j++) {
          gains[own][j] = (payoffs[own][j] - first[j]) / scale;
        }
      }
    }
  }

  /** One population that plays itself, with the row player's payoffs. */
  public static Incentives symmetric(double[][] payoffs) {
    int size = payoffs.length;
    return new Incentives(new int[] {0, size}, new int[] {size, size}, payoffs);
  }

  /** If the offsets describe one player only, all the game's players use those probabilities. */
  static Incentives of(Game game, int[] offsets) {
    int[] sizes = new int[game.players().size()];
    Arrays.setAll(sizes, game::size);
    double[][] payoffs = new double[offsets[offsets.length - 1]][];
    for (int player = 0; player + 1 < offsets.length; player++) {
      int[] filled = new int[sizes[player]];
      for (int own = 0; own < sizes[player]; own++) {
        payoffs[offsets[player] + own] = new double[game.cells() / sizes[player]];
      }
      for (int cell = 0; cell < game.cells(); cell++) {
        int own = game.strategy(player, cell);
        payoffs[offsets[player] + own][filled[own]++] = game.payoff(player, cell);
      }
    }
    return new Incentives(offsets.clone(), sizes, payoffs);
  }

  private static double largestGain(int[] offsets, double[][] payoffs) {
    double largest = 0;
    for (int player = 0; player + 1 < offsets.length; player++) {
      for (int j = 0; j < payoffs[offsets[player]].length; j++) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int own = offsets[player]; own < offsets[player + 1]; own++) {
          low = Math.min(low, payoffs[own][j]);
          high = Math.max(high, payoffs[own][j]);
        }
        largest = Math.max(largest, high - low);
      }
    }
    return largest;
  }

  /** Where each player's strategies begin, and last their total number. Not to be changed. */
  public int[] offsets() {
    return offsets;
  }

  /** The most that a player can gain by changing strategy; 0 if nothing ever matters. */
  public double scale() {
    return scale;
  }

  /**
   * Writes how much more each of a player's strategies earns than one of them, the reference.
   * Subtracting before weighting makes that exactly 0 for a strategy that is tied with it.
   */
  void advantages(int player, int reference, double[] probabilities, double[] advantages) {
    boolean oneRival = sizes.length == 2;
    double[] weights = oneRival ? probabilities : weights(player, -1, probabilities);
    int start = oneRival ? starts[1 - player] : 0;
    double[] base = gains[reference];
    int last = offsets[player + 1] - 1;
    // Three sums at a time do not wait for each other. The last may be taken more than once.
    for (int first = offsets[player]; first <= last; first += 3) {
      int second = Math.min(first + 1, last);
      int third = Math.min(first + 2, last);
      double[] p = gains[first];
      double[] q = gains[second];
      double[] r = gains[third];
      double x = 0;
      double y = 0;
      double z = 0;
      for (int j = 0; j < base.length; j++) {
        double weight = weights[start + j];
        double subtracted = base[j];
        x += (p[j] - subtracted) * weight;
        y += (q[j] - subtracted) * weight;
        z += (r[j] - subtracted) * weight;
      }
      advantages[first] = x;
      advantages[second] = y;
      advantages[third] = z;
    }
  }

  /** Writes the derivative of each advantage over the first (row) by each probability (column). */
  public void derivatives(double[] probabilities, double[][] rows) {
    boolean overwritten = sizes.length == 2 && sizes[0] == gains.length;
    for (int own = 0; !overwritten && own < gains.length; own++) {
      Arrays.fill(rows[own], 0);
    }
    for (int player = 0; player + 1 < offsets.length; player++) {
      if (sizes.length == 2) {
        for (int own = offsets[player]; own < offsets[player + 1]; own++) {
          System.arraycopy(gains[own], 0, rows[own], starts[1 - player], sizes[1 - player]);
        }
      } else {
        addDerivatives(player, probabilities, rows);
      }
    }
  }

  private void addDerivatives(int player, double[] probabilities, double[][] rows) {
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
