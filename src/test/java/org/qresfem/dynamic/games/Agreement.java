package org.qresfem.dynamic.games;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.qresfem.dynamic.Equilibrium;

/** What the tests of both games share. */
final class Agreement {
  private Agreement() {}

  /** Solves a game and asserts the accuracy that is promised. */
  static SolvedDuopoly solve(Duopoly game) {
    Equilibrium equilibrium = Equilibrium.of(game);
    assertThat(equilibrium.residual()).isLessThanOrEqualTo(1e-10);
    assertThat(equilibrium.deviationGain()).isLessThanOrEqualTo(1e-8);
    return new SolvedDuopoly(game, equilibrium);
  }

  /** Where a concave function with this slope peaks between 0 and a bound, by bisection. */
  static double peak(DoubleUnaryOperator slope, double most) {
    double low = 0;
    double high = slope.applyAsDouble(0) <= 0 ? 0 : most;
    while (high - low > 1e-13) {
      double middle = (low + high) / 2;
      if (slope.applyAsDouble(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Asserts agreement with a table indexed by measure, firm, own position and rival's position. */
  static void assertMatches(SolvedDuopoly solved, double[][][][] expected) {
    for (int measure = 0; measure < expected.length; measure++) {
      for (int firm = 0; firm < 2; firm++) {
        for (int own = 0; own < solved.game().positionsInPlay(); own++) {
          for (int rival = 0; rival < solved.game().positionsInPlay(); rival++) {
            assertThat(solved.ofFirm(measure, firm, own, rival))
                .as("measure %d of firm %d at (%d, %d)", measure, firm, own, rival)
                .isCloseTo(expected[measure][firm][own][rival], within(1e-8));
          }
        }
      }
    }
  }

  static void assertSymmetric(SolvedDuopoly solved) {
    int count = solved.game().positionsInPlay();
    double[][][][] mirrored = new double[solved.measures().size()][2][count][count];
    for (int measure = 0; measure < mirrored.length; measure++) {
      for (int cell = 0; cell < count * count; cell++) {
        int own = cell / count;
        int rival = cell % count;
        mirrored[measure][0][own][rival] = solved.ofFirm(measure, 1, own, rival);
        mirrored[measure][1][own][rival] = solved.ofFirm(measure, 0, own, rival);
      }
    }
    assertMatches(solved, mirrored);
    assertThat(solved.symmetric()).isTrue();
    assertThat(solved.warnings()).isEmpty();
  }

  /** Asserts that plays earn the value on average, to four standard errors, each under 1%. */
  static void assertEarns(double value, int plays, ToDoubleFunction<Random> play) {
    Random random = new Random(1);
    SummaryStatistics earnings = new SummaryStatistics();
    for (int i = 0; i < plays; i++) {
      earnings.addValue(play.applyAsDouble(random));
    }
    double error = earnings.getStandardDeviation() / Math.sqrt(plays);
    assertThat(error).isLessThan(0.01 * value);
    assertThat(earnings.getMean()).isCloseTo(value, within(4 * error));
  }
}
