package org.qresfem.game.nash;

import static org.qresfem.game.nash.NashEquilibria.TIE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.qresfem.game.logit.LogitGame;
import org.qresfem.numerics.DenseLu;

/**
 * Support enumeration for two players. Each mixture of k strategies that leaves the opponent
 * indifferent among k best responses is a vertex of the best-response polytope. Two vertices that
 * use only best responses to each other are an equilibrium. Pairing vertices, and not supports of
 * equal size, also finds every extreme equilibrium of a degenerate game.
 */
final class LinearSupports implements SupportSearch {
  private static final double MOST_SYSTEMS = 6e6;

  /** Beyond this many strategies a symmetric search pairs each support only with itself. */
  private static final int SMALL = 10;

  private final LogitGame game;
  private final int rows;
  private final int columns;
  private final boolean sameSupports;

  /** A mixture, the strategies in it, and the opponent's best responses to it. */
  private record Vertex(double[] mixture, BitSet support, BitSet responses) {
    boolean isAnswerTo(Vertex other) {
      for (int i = support.nextSetBit(0); i >= 0; i = support.nextSetBit(i + 1)) {
        if (!other.responses.get(i)) {
          return false;
        }
      }
      return true;
    }
  }

  LinearSupports(LogitGame game) {
    this.game = game;
    rows = game.game().size(0);
    columns = game.game().size(1);
    sameSupports = game.isRestricted() && rows > SMALL;
  }

  @Override
  public int fullSupport() {
    return Math.min(rows, columns);
  }

  @Override
  public double cost(int largestSupport) {
    double systems = 0;
    for (int k = 1; k <= largestSupport; k++) {
      systems +=
          CombinatoricsUtils.binomialCoefficientDouble(rows, k)
              * (sameSupports ? 1 : CombinatoricsUtils.binomialCoefficientDouble(columns, k));
    }
    return game.populations() * systems / MOST_SYSTEMS;
  }

  @Override
  public List<double[]> equilibria(int largestSupport) {
    List<Vertex> firsts = vertices(payoffs(1), largestSupport);
    if (game.isRestricted()) {
      return firsts.stream().filter(own -> own.isAnswerTo(own)).map(Vertex::mixture).toList();
    }
    List<Vertex> seconds = vertices(payoffs(0), largestSupport);
    List<double[]> equilibria = new ArrayList<>();
    for (Vertex first : firsts) {
      for (Vertex second : seconds) {
        if (first.isAnswerTo(second) && second.isAnswerTo(first)) {
          double[] profile = Arrays.copyOf(first.mixture, rows + columns);
          System.arraycopy(second.mixture, 0, profile, rows, columns);
          equilibria.add(profile);
        }
      }
    }
    return equilibria;
  }

  /** A player's advantages against each of the opponent's strategies, the largest being ±1. */
  private double[][] payoffs(int player) {
    double[][] all = new double[game.size()][game.size()];
    game.incentives().derivatives(new double[game.size()], all);
    int from = game.start(1 - player);
    double[][] own = new double[game.game().size(player)][];
    Arrays.setAll(
        own,
        i ->
            Arrays.copyOfRange(
                all[game.start(player) + i], from, from + game.game().size(1 - player)));
    double largest =
        Arrays.stream(own).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    for (double[] row : own) {
      Arrays.setAll(row, j -> largest > 0 ? row[j] / largest : 0);
    }
    return own;
  }

  /** The vertices among the mixtures of the columns, for an opponent with these payoffs. */
  private List<Vertex> vertices(double[][] payoffs, int largestSupport) {
    Map<List<BitSet>, Vertex> vertices = new LinkedHashMap<>();
    for (int k = 1; k <= largestSupport; k++) {
      DenseLu lu = new DenseLu(k);
      double[] weights = new double[k];
      Iterable<int[]> responseSets = new Combinations(payoffs.length, k);
      for (int[] support : new Combinations(payoffs[0].length, k)) {
        for (int[] responses : sameSupports ? List.of(support) : responseSets) {
          if (equalise(payoffs, support, responses, lu, weights)) {
            addIfVertex(payoffs, support, responses[0], weights, vertices);
          }
        }
      }
    }
    return List.copyOf(vertices.values());
  }

  /** Finds weights on the support that make the responses pay alike; false unless all are > 0. */
  private static boolean equalise(
      double[][] payoffs, int[] support, int[] responses, DenseLu lu, double[] weights) {
    double[][] system = lu.matrix();
    Arrays.fill(system[0], 1);
    for (int i = 1; i < support.length; i++) {
      for (int j = 0; j < support.length; j++) {
        system[i][j] = payoffs[responses[i]][support[j]] - payoffs[responses[0]][support[j]];
      }
    }
    if (!lu.factor() || lu.smallestPivot() < TIE) {
      return false;
    }
    Arrays.fill(weights, 0);
    weights[0] = 1;
    lu.solve(weights);
    for (double weight : weights) {
      if (weight <= TIE) {
        return false;
      }
    }
    return true;
  }

  private static void addIfVertex(
      double[][] payoffs,
      int[] support,
      int response,
      double[] weights,
      Map<List<BitSet>, Vertex> vertices) {
    BitSet responses = new BitSet();
    for (int i = 0; i < payoffs.length; i++) {
      double gain = 0;
      for (int j = 0; j < support.length; j++) {
        gain += (payoffs[i][support[j]] - payoffs[response][support[j]]) * weights[j];
      }
      if (gain > TIE) {
        return;
      }
      responses.set(i, gain >= -TIE);
    }
    double[] mixture = new double[payoffs[0].length];
    BitSet used = new BitSet();
    IntStream.range(0, support.length).forEach(j -> mixture[support[j]] = weights[j]);
    Arrays.stream(support).forEach(used::set);
    vertices.putIfAbsent(List.of(used, responses), new Vertex(mixture, used, responses));
  }
}
