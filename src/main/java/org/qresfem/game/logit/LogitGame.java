package org.qresfem.game.logit;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qresfem.BadInputException;
import org.qresfem.game.form.Game;
import org.qresfem.numerics.LogMath;
import org.qresfem.support.Text;

/**
 * A game with the profiles that are allowed in it: all of them, or only the symmetric ones. It
 * translates between profiles and the points of {@link LogitEquations}, where a population is a
 * player, or all the players when they must play alike. Immutable.
 */
public final class LogitGame {
  /** The largest λ, times {@link #scale()}, at which rounding leaves an equilibrium meaningful. */
  private static final double FURTHEST = 1e9;

  private final Game game;
  private final boolean restricted;
  private final boolean symmetric;
  private final int[] offsets;
  private final Incentives incentives;

  /**
   * Prepares a game.
   *
   * @param restricted whether only symmetric profiles count
   */
  public LogitGame(Game game, boolean restricted) {
    this.game = game;
    this.restricted = restricted;
    symmetric = game.isSymmetric();
    if (restricted && !symmetric) {
      throw new BadInputException(
          game.title()
              + " is not a symmetric game: exchanging two players' strategies does not exchange"
              + " their payoffs. Leave out --symmetric.");
    }
    offsets = new int[(restricted ? 1 : game.players().size()) + 1];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = offsets[i - 1] + game.size(i - 1);
    }
    incentives = Incentives.of(game, offsets);
    if (scale() < 1e-100) {
      throw new BadInputException(
          game.title() + ": payoffs differ by less than 1e-100. Use smaller units.");
    }
  }

  /** The game. */
  public Game game() {
    return game;
  }

  /** Whether only symmetric profiles count. */
  public boolean isRestricted() {
    return restricted;
  }

  /** The number of players who choose separately. */
  public int populations() {
    return offsets.length - 1;
  }

  /** The number of probabilities in a point. */
  public int size() {
    return offsets[offsets.length - 1];
  }

  /** Where a player's probabilities begin in a point. */
  public int start(int player) {
    return restricted ? 0 : offsets[player];
  }

  /** The game's incentives. */
  public Incentives incentives() {
    return incentives;
  }

  /** The most that a player can gain by changing strategy, or 1 if that is 0. */
  public double scale() {
    return incentives.scale() > 0 ? incentives.scale() : 1;
  }

  /** λ as the last coordinate of a point; an option that gives one out of range is refused. */
  public double scaled(double precision, String option) {
    if (!(precision >= 0 && precision * scale() <= FURTHEST)) {
      throw new BadInputException(
          option
              + " is "
              + Text.brief(precision)
              + ", but lambda must lie between 0 and "
              + Text.brief(FURTHEST / scale())
              + " in this game.");
    }
    return precision * scale();
  }

  /** New equations, for one thread. */
  public LogitEquations equations() {
    return new LogitEquations(incentives);
  }

  /** Equations for the curve through a point, which keep it symmetric if the point is. */
  public Supplier<LogitEquations> equationsThrough(double[] point) {
    int count = game.size(0);
    boolean alike =
        symmetric
            && populations() > 1
            && IntStream.range(count, size())
                .allMatch(i -> Math.abs(point[i] - point[i % count]) <= 1e-9 * (1 - point[i]));
    return () -> new LogitEquations(incentives, alike);
  }

  /** Every player's part of a vector that has an entry for each of the populations' strategies. */
  public double[][] split(double[] vector) {
    double[][] parts = new double[game.players().size()][];
    Arrays.setAll(parts, i -> Arrays.copyOfRange(vector, start(i), start(i) + game.size(i)));
    return parts;
  }

  /** The probabilities at a point, made to sum to exactly 1 in each population. */
  public double[] probabilities(double[] point) {
    return LogMath.exp(logProbabilities(point));
  }

  /** Their logarithms. */
  public double[] logProbabilities(double[] point) {
    double[] logs = new double[size()];
    for (int i = 0; i < populations(); i++) {
      double[] own = LogMath.normalize(Arrays.copyOfRange(point, offsets[i], offsets[i + 1]));
      System.arraycopy(own, 0, logs, offsets[i], own.length);
    }
    return logs;
  }

  /** How much less each strategy earns than its player's best, in units of the scale. */
  public double[] shortfalls(double[] probabilities) {
    double[] shortfalls = new double[size()];
    for (int i = 0; i < populations(); i++) {
      incentives.advantages(i, offsets[i], probabilities, shortfalls);
      double best = LogMath.max(Arrays.copyOfRange(shortfalls, offsets[i], offsets[i + 1]));
      for (int own = offsets[i]; own < offsets[i + 1]; own++) {
        shortfalls[own] = best - shortfalls[own];
      }
    }
    return shortfalls;
  }

  /** The most that any player would gain by a best response, in units of the scale. */
  public double regret(double[] probabilities) {
    double[] shortfalls = shortfalls(probabilities);
    double worst = 0;
    for (int i = 0; i < populations(); i++) {
      double regret = 0;
      for (int own = offsets[i]; own < offsets[i + 1]; own++) {
        regret += probabilities[own] * shortfalls[own];
      }
      worst = Math.max(worst, regret);
    }
    return worst;
  }
}
