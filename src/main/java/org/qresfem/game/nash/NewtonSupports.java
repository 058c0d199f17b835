package org.qresfem.game.nash;

import static org.qresfem.game.nash.NashEquilibria.TIE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.numerics.DenseLu;
import org.qresfem.numerics.solve.EquationSystem;
import org.qresfem.numerics.solve.Jacobian;
import org.qresfem.numerics.solve.Newton;
import org.qresfem.numerics.solve.Solution;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/**
 * Support enumeration for any number of players. The conditions of indifference are polynomial, and
 * are solved by Newton's method from several starts. Only isolated solutions are kept.
 */
final class NewtonSupports implements SupportSearch {
  private static final double MOST_WORK = 3e7;
  private static final int FEWEST_STARTS = 4;
  private static final int MOST_STARTS = 100;

  private final LogitGame game;
  private final int[] offsets;

  NewtonSupports(LogitGame game) {
    this.game = game;
    offsets = game.incentives().offsets();
  }

  @Override
  public int fullSupport() {
    return IntStream.range(0, game.populations()).map(game.game()::size).max().orElseThrow();
  }

  @Override
  public double cost(int largestSupport) {
    double supports = 1;
    for (int player = 0; player < game.populations(); player++) {
      int size = game.game().size(player);
      supports *=
          IntStream.rangeClosed(1, Math.min(size, largestSupport))
              .mapToDouble(k -> CombinatoricsUtils.binomialCoefficientDouble(size, k))
              .sum();
    }
    double payoffs = (double) game.game().cells() * game.game().players().size();
    return supports * (payoffs + 300) / MOST_WORK;
  }

  @Override
  public List<double[]> equilibria(int largestSupport) {
    List<double[]> equilibria = pure();
    if (largestSupport > 1) {
      List<int[]> supports = mixedSupports(largestSupport);
      double affordable = 0.1 / cost(largestSupport);
      int starts = (int) Math.max(FEWEST_STARTS, Math.min(MOST_STARTS, affordable));
      Parallel.map(supports.size(), i -> solutions(supports.get(i), starts, new Seed(i)))
          .forEach(equilibria::addAll);
    }
    return equilibria;
  }

  private List<double[]> pure() {
    List<double[]> equilibria = new ArrayList<>();
    for (int cell = 0; cell < game.game().cells(); cell++) {
      if (isStable(cell)) {
        double[] profile = new double[game.size()];
        for (int player = 0; player < game.game().players().size(); player++) {
          profile[game.start(player) + game.game().strategy(player, cell)] = 1;
        }
        if (Arrays.stream(profile).sum() == game.populations()) {
          equilibria.add(profile);
        }
      }
    }
    return equilibria;
  }

  private boolean isStable(int cell) {
    for (int player = 0; player < game.populations(); player++) {
      double enough = game.game().payoff(player, cell) + TIE * game.scale();
      for (int other = 0; other < game.game().size(player); other++) {
        if (game.game().payoff(player, game.game().deviation(cell, player, other)) > enough) {
          return false;
        }
      }
    }
    return true;
  }

  /** Each choice of a support for every population in which someone mixes, as ascending indices. */
  private List<int[]> mixedSupports(int largestSupport) {
    List<int[]> supports = List.of(new int[0]);
    for (int player = 0; player < game.populations(); player++) {
      int offset = offsets[player];
      int size = game.game().size(player);
      List<int[]> longer = new ArrayList<>();
      for (int k = 1; k <= Math.min(size, largestSupport); k++) {
        for (int[] own : new Combinations(size, k)) {
          for (int[] earlier : supports) {
            IntStream shifted = Arrays.stream(own).map(i -> i + offset);
            longer.add(IntStream.concat(Arrays.stream(earlier), shifted).toArray());
          }
        }
      }
      supports = longer;
    }
    return supports.stream().filter(support -> support.length > game.populations()).toList();
  }

  private List<double[]> solutions(int[] support, int starts, Seed seed) {
    Indifference system = new Indifference(support);
    RandomGenerator random = seed.generator();
    List<double[]> found = new ArrayList<>();
    for (int attempt = 0; attempt < starts; attempt++) {
      double[] logs = new double[game.size()];
      Arrays.fill(logs, Double.NEGATIVE_INFINITY);
      for (int strategy : support) {
        logs[strategy] = attempt == 0 ? 0 : 1.5 * random.nextGaussian();
      }
      double[] start = game.probabilities(logs);
      Solution solution =
          new Newton(1e-13, 20)
              .solve(system, Arrays.stream(support).mapToDouble(i -> start[i]).toArray());
      double[] root = solution.last().point();
      double[] profile = system.profile(root);
      if (solution.converged()
          && Arrays.stream(root).allMatch(probability -> probability > 1e-6)
          && game.regret(profile) <= TIE
          && system.isIsolated(root)
          && found.stream().allMatch(other -> MathArrays.distanceInf(other, profile) > 1e-5)) {
        found.add(profile);
      }
    }
    return found;
  }

  /** Each population's probabilities sum to 1, and its strategies in the support earn the same. */
  private final class Indifference implements EquationSystem {
    private final int[] support;

    /** For each entry of the support, the first entry of the same population. */
    private final int[] leaders;

    Indifference(int[] support) {
      this.support = support;
      leaders = new int[support.length];
      for (int i = 1, player = 0; i < support.length; i++) {
        boolean next = support[i] >= offsets[player + 1];
        player += next ? 1 : 0;
        leaders[i] = next ? i : leaders[i - 1];
      }
    }

    double[] profile(double[] weights) {
      double[] profile = new double[game.size()];
      for (int i = 0; i < support.length; i++) {
        profile[support[i]] = weights[i];
      }
      return profile;
    }

    @Override
    public double[] residuals(double[] weights) {
      double[] shortfalls = game.shortfalls(profile(weights));
      double[] residuals = new double[support.length];
      for (int i = 0; i < support.length; i++) {
        residuals[i] =
            leaders[i] == i ? -1 : shortfalls[support[leaders[i]]] - shortfalls[support[i]];
        residuals[leaders[i]] += weights[i];
      }
      return residuals;
    }

    @Override
    public Jacobian jacobian(double[] weights) {
      return Jacobian.dense(fill(weights, new double[support.length][support.length]));
    }

    boolean isIsolated(double[] weights) {
      DenseLu lu = new DenseLu(support.length);
      fill(weights, lu.matrix());
      return lu.factor() && lu.smallestPivot() > TIE;
    }

    private double[][] fill(double[] weights, double[][] rows) {
      double[][] slopes = new double[game.size()][game.size()];
      game.incentives().derivatives(profile(weights), slopes);
      for (int i = 0; i < support.length; i++) {
        for (int j = 0; j < support.length; j++) {
          rows[i][j] =
              leaders[i] == i
                  ? (leaders[j] == i ? 1 : 0)
                  : slopes[support[i]][support[j]] - slopes[support[leaders[i]]][support[j]];
        }
      }
      return rows;
    }
  }
}
