package org.qresfem.game;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.qresfem.game.form.Game;
import org.qresfem.game.form.GameFiles;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.numerics.LogMath;

/** Games for tests and benchmarks, and checks that share no code with the solvers. */
public final class Games {
  private Games() {}

  /** One of the games in data/games. */
  public static Game sample(String name) {
    return GameFiles.read(Path.of("data", "games", name));
  }

  /** A game of this shape whose payoffs are given by player and cell. */
  public static Game of(double[][] payoffs, int... sizes) {
    List<List<String>> strategies =
        Arrays.stream(sizes).mapToObj(size -> Collections.nCopies(size, "")).toList();
    return new Game("test", Collections.nCopies(sizes.length, ""), strategies, payoffs);
  }

  /** A game with payoffs uniform on [0, 1). */
  public static Game random(long seed, int... sizes) {
    SplittableRandom random = new SplittableRandom(seed);
    int cells = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
    double[][] payoffs = new double[sizes.length][];
    Arrays.setAll(payoffs, player -> random.doubles(cells).toArray());
    return of(payoffs, sizes);
  }

  /** A square matrix with entries uniform on [0, 1). */
  public static double[][] randomMatrix(long seed, int size) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] matrix = new double[size][];
    Arrays.setAll(matrix, row -> random.doubles(size).toArray());
    return matrix;
  }

  /** The symmetric game of a matrix. */
  public static Game symmetric(double[][] matrix) {
    return Game.symmetric("test", Collections.nCopies(matrix.length, ""), matrix);
  }

  /** What each of a player's strategies earns against a profile. */
  public static double[] earnings(Game game, double[][] profile, int player) {
    double[] earnings = new double[game.size(player)];
    for (int own = 0; own < earnings.length; own++) {
      double[][] deviation = profile.clone();
      deviation[player] = new double[earnings.length];
      deviation[player][own] = 1;
      earnings[own] = game.expectedPayoffs(deviation)[player];
    }
    return earnings;
  }

  /** The largest gap between a probability and its logit response. */
  public static double residual(Game game, double precision, double[][] profile) {
    double worst = 0;
    for (int player = 0; player < profile.length; player++) {
      double[] scores =
          Arrays.stream(earnings(game, profile, player)).map(u -> precision * u).toArray();
      double[] response = LogMath.exp(LogMath.normalize(scores));
      for (int own = 0; own < scores.length; own++) {
        worst = Math.max(worst, Math.abs(response[own] - profile[player][own]));
      }
    }
    return worst;
  }

  /** The same, at a point of the logit equations. */
  public static double residual(LogitGame game, double[] point) {
    double precision = point[game.size()] / game.scale();
    return residual(game.game(), precision, game.split(game.probabilities(point)));
  }
}
