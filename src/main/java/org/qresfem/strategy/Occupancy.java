package org.qresfem.strategy;

import java.util.Arrays;
import org.qresfem.numerics.DenseLu;
import org.qresfem.strategy.automata.Automata;

/**
 * The discounted share of rounds that two automata spend in each pair of states: the solution of d
 * = (1 − δ)e₀ + δHᵀd over the pairs that play can reach.
 */
final class Occupancy {
  private static final int OUTCOMES = 4;
  private static final int LARGEST_DIRECT_SOLVE = 150;
  private static final double NEGLIGIBLE = 1e-16;

  private final State[] own;
  private final State[] other;
  private final int[] next;
  private final double[] chance;
  private final double[] weights;
  private int size = 1;

  Occupancy(Strategy first, Strategy second, double delta, double tremble) {
    int columns = second.states().size();
    int pairs = first.states().size() * columns;
    own = new State[pairs];
    other = new State[pairs];
    next = new int[OUTCOMES * pairs];
    chance = new double[OUTCOMES * pairs];
    int[] position = new int[pairs];
    Arrays.fill(position, 1, pairs, -1);
    own[0] = first.states().get(0);
    other[0] = second.states().get(0);
    for (int k = 0; k < size; k++) {
      double p = Automata.cooperation(own[k], tremble);
      double q = Automata.cooperation(other[k], tremble);
      for (int o = 0; o < OUTCOMES; o++) {
        boolean cooperated = o < 2;
        boolean partnerCooperated = o % 2 == 0;
        int s = own[k].next(History.after(cooperated, partnerCooperated));
        int t =
            other[k].next(
                History.after(
                    /* cooperated= */ partnerCooperated, /* partnerCooperated= */ cooperated));
        if (position[s * columns + t] < 0) {
          own[size] = first.states().get(s);
          other[size] = second.states().get(t);
          position[s * columns + t] = size++;
        }
        next[OUTCOMES * k + o] = position[s * columns + t];
        chance[OUTCOMES * k + o] =
            delta * (cooperated ? p : 1 - p) * (partnerCooperated ? q : 1 - q);
      }
    }
    weights = size <= LARGEST_DIRECT_SOLVE || sumIsSlower(delta) ? solve(delta) : sum(delta);
  }

  /** A solve takes about size³/3 steps, and each round of the series 5 · size. */
  private boolean sumIsSlower(double delta) {
    double rounds = Math.log(NEGLIGIBLE) / Math.log(delta);
    return 15 * rounds > (double) size * size;
  }

  int size() {
    return size;
  }

  State own(int pair) {
    return own[pair];
  }

  State other(int pair) {
    return other[pair];
  }

  double weight(int pair) {
    return weights[pair];
  }

  private double[] solve(double delta) {
    DenseLu system = new DenseLu(size);
    double[][] matrix = system.matrix();
    for (int move = 0; move < OUTCOMES * size; move++) {
      matrix[next[move]][move / OUTCOMES] -= chance[move];
    }
    for (int k = 0; k < size; k++) {
      matrix[k][k] += 1;
    }
    if (!system.factor()) {
      throw new IllegalStateException("I - delta H is diagonally dominant, yet was singular.");
    }
    double[] solution = new double[size];
    solution[0] = 1 - delta;
    system.solve(solution);
    return solution;
  }

  /** Adds up the geometric series round by round, which is cheaper for a long, sparse chain. */
  private double[] sum(double delta) {
    double[] total = new double[size];
    double[] round = new double[size];
    round[0] = 1 - delta;
    for (double left = 1; left > NEGLIGIBLE; left *= delta) {
      double[] following = new double[size];
      for (int move = 0; move < OUTCOMES * size; move++) {
        following[next[move]] += chance[move] * round[move / OUTCOMES];
      }
      for (int k = 0; k < size; k++) {
        total[k] += round[k];
      }
      round = following;
    }
    return total;
  }
}
