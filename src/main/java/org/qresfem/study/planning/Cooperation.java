package org.qresfem.study.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.PayoffMatrix;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.State;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.automata.Automata;

/** The expected rate of cooperation in a population that is paired at random. */
final class Cooperation {
  private static final double NEGLIGIBLE_SHARE = 1e-9;
  private static final int MOST_NODES = 32;

  private Cooperation() {}

  /**
   * Expected cooperative choices over expected rounds, when everyone trembles alike. With g = l =
   * −1 a round pays 1 for cooperating and 0 for defecting, so V is that rate for each pair.
   */
  static double rate(List<Strategy> strategies, double[] shares, double tremble, double delta) {
    int[] played =
        IntStream.range(0, shares.length).filter(s -> shares[s] > NEGLIGIBLE_SHARE).toArray();
    double[][] rates =
        PayoffMatrix.of(
            Arrays.stream(played).mapToObj(strategies::get).toList(),
            new Dilemma(-1, -1, delta),
            tremble,
            StagePayoffs.REALIZED);
    double total = 0;
    for (int s = 0; s < played.length; s++) {
      for (int t = 0; t < played.length; t++) {
        total += shares[played[s]] * shares[played[t]] * rates[s][t];
      }
    }
    return total;
  }

  /**
   * The same when each subject's tremble is Beta(κε, κ(1 − ε)). Each strategy is split into one
   * type for each node of a Gauss–Jacobi rule.
   */
  static double rate(
      List<Strategy> strategies,
      double[] shares,
      double tremble,
      double concentration,
      double delta) {
    int count = nodes(delta);
    EigenDecomposition rule = jacobi(concentration * tremble, concentration * (1 - tremble), count);
    List<Strategy> types = new ArrayList<>();
    double[] weights = new double[count * shares.length];
    for (int k = 0; k < count; k++) {
      double own = Math.min(1, Math.max(0, rule.getRealEigenvalue(k)));
      double weight = Math.pow(rule.getEigenvector(k).getEntry(0), 2);
      for (int s = 0; s < shares.length; s++) {
        weights[types.size()] = weight * shares[s];
        types.add(trembling(strategies.get(s), own));
      }
    }
    return rate(types, weights, 0, delta);
  }

  /**
   * Enough nodes for an error near 1e-4. The rate's nearest pole is at a tremble of about −(1 −
   * δ)/2δ, and the rule converges as the Bernstein ellipse through it allows.
   */
  private static int nodes(double delta) {
    double pole = (1 - delta) / (2 * delta);
    double logEllipse = 2 * Math.log(Math.sqrt(pole) + Math.sqrt(1 + pole));
    return (int) Math.min(MOST_NODES, 2 + Math.ceil(3 / logEllipse));
  }

  /** Golub and Welsch's matrix for the polynomials that are orthogonal under Beta(a, b). */
  private static EigenDecomposition jacobi(double a, double b, int count) {
    double[] diagonal = new double[count];
    double[] beside = new double[count - 1];
    double even = 0;
    for (int k = 0; k < count; k++) {
      double sum = a + b + 2 * k;
      double odd = k == 0 ? a / sum : (a + k) * (a + b + k - 1) / ((sum - 1) * sum);
      diagonal[k] = even + odd;
      even = (k + 1) * (b + k) / (sum * (sum + 1));
      if (k < beside.length) {
        beside[k] = Math.sqrt(odd * even);
      }
    }
    return new EigenDecomposition(diagonal, beside);
  }

  private static Strategy trembling(Strategy strategy, double tremble) {
    return new Strategy(
        strategy.name(),
        strategy.definition(),
        strategy.states().stream()
            .map(
                s ->
                    new State(
                        Automata.cooperation(s, tremble),
                        s.afterCc(),
                        s.afterCd(),
                        s.afterDc(),
                        s.afterDd()))
            .toList());
  }
}
