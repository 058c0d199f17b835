package org.qresfem.dynamic.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.dynamic.Real;
import org.qresfem.dynamic.Transition;
import org.qresfem.support.JsonFile;

class CournotTest {
  private static final int STATES = 4;
  private static final double DISCOUNT = 0.8;
  private static final double LEARNING = 0.05;
  private static final double EFFECT = 0.4;
  private static final double SHOCK = 0.3;
  private static final double[] B = {2, 3};
  private static final double[] A = {1, 0.5};
  private static final double[] D = {4, 2};
  private static final double[] C = {3, 6};

  private static final Cournot UNEQUAL =
      game(
          """
          {"states": 4, "discount": 0.8, "demand": 20, "efficiency": 0.3, "learning": 0.05,
           "investment_effect": 0.4, "depreciation": 0.3, "production_cost": [2, 3],
           "linear_production_cost": [1, 0.5], "investment_cost": [4, 2],
           "linear_investment_cost": [3, 6]}
          """);

  private static Cournot game(String parameters) {
    return new Cournot(JsonFile.parse(parameters, "test"));
  }

  private static double theta(int position) {
    return Math.pow(0.3, position / 3.0);
  }

  private static double profit(int firm, int position, double q, double rivalQ, double u) {
    return q * (20 - q - rivalQ)
        - theta(position) * (A[firm] * q + B[firm] * q * q / 2)
        - (C[firm] * u + D[firm] * u * u / 2) / 3;
  }

  private static double chance(double odds) {
    return odds / (1 + odds);
  }

  private static int moved(int position, int net) {
    return Math.max(0, Math.min(STATES - 1, position + Integer.signum(net)));
  }

  /** The expectation of a function of a firm's next position, over its eight outcomes. */
  private static double expect(double[] byPosition, int position, double learns, double succeeds) {
    double sum = 0;
    for (int outcome = 0; outcome < 8; outcome++) {
      int learnt = outcome & 1;
      int succeeded = outcome >> 1 & 1;
      int shocked = outcome >> 2;
      sum +=
          (learnt == 1 ? learns : 1 - learns)
              * (succeeded == 1 ? succeeds : 1 - succeeds)
              * (shocked == 1 ? SHOCK : 1 - SHOCK)
              * byPosition[moved(position, learnt + succeeded - shocked)];
    }
    return sum;
  }

  /** Replaces one firm's value and policy in one state by its reply, one action after the other. */
  private static void reply(double[][][][] table, int firm, int own, int rival) {
    double rivalQ = table[1][1 - firm][rival][own];
    double rivalU = table[2][1 - firm][rival][own];
    double[] w = new double[STATES];
    for (int next = 0; next < STATES; next++) {
      w[next] =
          DISCOUNT
              * expect(
                  table[0][firm][next], rival, chance(LEARNING * rivalQ), chance(EFFECT * rivalU));
    }
    double succeeds = chance(EFFECT * table[2][firm][own][rival]);
    double learningGain = expect(w, own, 1, succeeds) - expect(w, own, 0, succeeds);
    double q =
        Agreement.peak(
            x ->
                learningGain * LEARNING / Math.pow(1 + LEARNING * x, 2)
                    + (20 - 2 * x - rivalQ)
                    - theta(own) * (A[firm] + B[firm] * x),
            20);
    double learns = chance(LEARNING * q);
    double successGain = expect(w, own, learns, 1) - expect(w, own, learns, 0);
    double u =
        Agreement.peak(
            x -> successGain * EFFECT / Math.pow(1 + EFFECT * x, 2) - (C[firm] + D[firm] * x) / 3,
            20);
    table[0][firm][own][rival] =
        profit(firm, own, q, rivalQ, u) + expect(w, own, learns, chance(EFFECT * u));
    table[1][firm][own][rival] = q;
    table[2][firm][own][rival] = u;
  }

  @Test
  void agreesWithBestResponseValueIteration() {
    double[][][][] table = new double[3][2][STATES][STATES];
    for (int sweep = 0; sweep < 200; sweep++) {
      for (int cell = 0; cell < 2 * STATES * STATES; cell++) {
        reply(table, cell % 2, cell / 2 % STATES, cell / 2 / STATES);
      }
    }
    SolvedDuopoly solved = Agreement.solve(UNEQUAL);
    Agreement.assertMatches(solved, table);
    assertThat(solved.ofFirm(2, 1, 3, 3)).isZero();
    assertThat(solved.ofFirm(2, 0, 1, 1)).isPositive();
    assertThat(solved.symmetric()).isFalse();
  }

  private static int draw(SolvedDuopoly solved, int firm, int own, int rival, Random random) {
    int net = random.nextDouble() < SHOCK ? -1 : 0;
    net += random.nextDouble() < chance(LEARNING * solved.ofFirm(1, firm, own, rival)) ? 1 : 0;
    net += random.nextDouble() < chance(EFFECT * solved.ofFirm(2, firm, own, rival)) ? 1 : 0;
    return moved(own, net);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void agreesWithSimulatedPlay(int firm) {
    SolvedDuopoly solved = Agreement.solve(UNEQUAL);
    Agreement.assertEarns(
        solved.ofFirm(0, firm, 0, 2),
        10_000,
        random -> {
          int own = 0;
          int rival = 2;
          double earned = 0;
          for (double weight = 1; weight > 1e-7; weight *= DISCOUNT) {
            double q = solved.ofFirm(1, firm, own, rival);
            double rivalQ = solved.ofFirm(1, 1 - firm, rival, own);
            earned += weight * profit(firm, own, q, rivalQ, solved.ofFirm(2, firm, own, rival));
            int next = draw(solved, firm, own, rival, random);
            rival = draw(solved, 1 - firm, rival, own, random);
            own = next;
          }
          return earned;
        });
  }

  /** The coefficients of V1(m1 − 1, m2 − 1) and V1(m1 + 1, m2 − 1) in the slides' GAMS listing. */
  @Test
  void transitionsAreThoseOfTheSlides() {
    Real[][] actions = {{Real.of(4), Real.of(2)}, {Real.of(3), Real.of(1)}};
    List<Transition> transitions = UNEQUAL.transitions(UNEQUAL.state(1, 2), actions);
    double learning = LEARNING * 4;
    double investing = EFFECT * 2;
    double denominator = (1 + learning) * (1 + investing) * (1 + LEARNING * 3) * (1 + EFFECT);
    double upDown = (SHOCK - SHOCK * SHOCK) * (investing + learning) + SHOCK * learning * investing;
    assertThat(transitions.get(0).state()).isEqualTo(UNEQUAL.state(0, 1));
    assertThat(transitions.get(0).probability().value())
        .isCloseTo(SHOCK * SHOCK / denominator, within(1e-15));
    assertThat(transitions.get(6).state()).isEqualTo(UNEQUAL.state(2, 1));
    assertThat(transitions.get(6).probability().value())
        .isCloseTo(upDown / denominator, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'states': 2}",
        "{'states': 8, 'depreciation': 0}",
        "{'states': 8, 'depreciation': 1, 'discount': 0}",
        "{'states': 8, 'linear_investment_cost': 300}",
        "{'states': 5, 'linear_production_cost': 1000}",
        // Newton's method fails on this one until the horizon is lengthened gradually.
        "{'states': 9, 'discount': 0.999, 'demand': 2.1, 'efficiency': 0.15, 'production_cost': 5.6,"
            + " 'linear_production_cost': 6.3, 'investment_cost': 1.2, 'learning': 0.51,"
            + " 'linear_investment_cost': 1.9, 'investment_effect': 1.3}"
      })
  void equalFirmsPlayAlike(String parameters) {
    SolvedDuopoly solved = Agreement.solve(game(parameters));
    Agreement.assertSymmetric(solved);
    assertThat(solved.game().unknowns()).isEqualTo(6 * solved.game().states());
  }
}
