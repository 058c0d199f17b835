package org.qresfem.dynamic.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.dynamic.Equilibrium;
import org.qresfem.support.JsonFile;

class PatentRaceTest {
  private static final int STAGES = 4;
  private static final double[] COST = {1, 1.5};

  private static PatentRace race(String parameters) {
    return new PatentRace(JsonFile.parse(parameters, "test"));
  }

  private static SolvedDuopoly unequalFirms(double exponent) {
    return Agreement.solve(
        race(
            "{'stages': 4, 'prize': 60, 'discount': 0.9, 'cost': [1, 1.5], 'stay_probability': 0.6,"
                + " 'max_investment': 2.5, 'cost_exponent': "
                + exponent
                + "}"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2, 3})
  void agreesWithBestResponseValueIteration(double exponent) {
    double[][][] value = new double[2][STAGES + 1][STAGES + 1];
    double[][][] investment = new double[2][STAGES][STAGES];
    for (int rival = 0; rival <= STAGES; rival++) {
      value[0][STAGES][rival] = rival == STAGES ? 30 : 60;
      value[1][STAGES][rival] = value[0][STAGES][rival];
    }
    for (int sweep = 0; sweep < 300; sweep++) {
      for (int cell = 0; cell < 2 * STAGES * STAGES; cell++) {
        int firm = cell % 2;
        int own = cell / 2 % STAGES;
        int rival = cell / 2 / STAGES;
        double[][] v = value[firm];
        double rivalStays = Math.pow(0.6, investment[1 - firm][rival][own]);
        double ifStay = rivalStays * v[own][rival] + (1 - rivalStays) * v[own][rival + 1];
        double ifMove = rivalStays * v[own + 1][rival] + (1 - rivalStays) * v[own + 1][rival + 1];
        double best =
            Agreement.peak(
                a ->
                    0.9 * Math.log(0.6) * Math.pow(0.6, a) * (ifStay - ifMove)
                        - COST[firm] * exponent * Math.pow(a, exponent - 1),
                2.5);
        investment[firm][own][rival] = best;
        v[own][rival] =
            0.9 * (ifMove + Math.pow(0.6, best) * (ifStay - ifMove))
                - COST[firm] * Math.pow(best, exponent);
      }
    }
    Agreement.assertMatches(unequalFirms(exponent), new double[][][][] {value, investment});
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void agreesWithSimulatedPlay(int firm) {
    SolvedDuopoly solved = unequalFirms(2);
    Agreement.assertEarns(
        solved.ofFirm(0, firm, 2, 1),
        50_000,
        random -> {
          int own = 2;
          int rival = 1;
          double earned = 0;
          double weight = 1;
          for (; own < STAGES && rival < STAGES; weight *= 0.9) {
            double mine = solved.ofFirm(1, firm, own, rival);
            double theirs = solved.ofFirm(1, 1 - firm, rival, own);
            earned -= weight * COST[firm] * mine * mine;
            own += random.nextDouble() < Math.pow(0.6, mine) ? 0 : 1;
            rival += random.nextDouble() < Math.pow(0.6, theirs) ? 0 : 1;
          }
          boolean wins = own == rival ? random.nextBoolean() : own > rival;
          return earned + (wins ? weight * 60 : 0);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'stages': 1}",
        "{'stages': 20}",
        "{'discount': 0}",
        "{'cost_exponent': 1}",
        "{'cost_exponent': 1.05}",
        "{'stages': 9, 'prize': 0.94, 'cost': 0.21, 'cost_exponent': 1.2}"
      })
  void equalFirmsPlayAlike(String parameters) {
    Agreement.assertSymmetric(Agreement.solve(race(parameters)));
  }

  @Test
  void investmentRestsExactlyOnEitherBound() {
    SolvedDuopoly solved = Agreement.solve(race("{'cost_exponent': 1, 'max_investment': 2}"));
    assertThat(solved.ofFirm(1, 0, 0, 4)).isZero();
    assertThat(solved.ofFirm(1, 0, 4, 4)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e9})
  void theUnitOfMoneyDoesNotChangeThePolicy(double unit) {
    Equilibrium usual = Equilibrium.of(race("{}"));
    Equilibrium scaled =
        Equilibrium.of(race("{'prize': " + 100 * unit + ", 'cost': " + unit + "}"));
    assertThat(scaled.action(0, 0, 0)).isCloseTo(usual.action(0, 0, 0), withinPercentage(1e-6));
    assertThat(scaled.value(0, 0) / unit).isCloseTo(usual.value(0, 0), withinPercentage(1e-6));
  }
}
