package org.qresfem.numerics.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.numerics.solve.Solution.Iterate;

/**
 * The tables of Schmedders (2008), "Solving dynamic games with Newton's method", for A = 145 and c
 * = 4. Each figure is matched to one unit of its last printed digit, since some are cut off and not
 * rounded.
 */
class StaticCournotTest {
  private static final EquationSystem COURNOT =
      q -> {
        double total = Arrays.stream(q).sum();
        return Arrays.stream(q).map(own -> total + own + 4 * Math.sqrt(own) - 145).toArray();
      };

  private static void assertPrinted(double actual, String printed) {
    double unit = new BigDecimal(printed).ulp().doubleValue();
    assertThat(actual).isCloseTo(Double.parseDouble(printed), within(unit));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 52.9471, 42.9471",
    "2, 34.3113, 18.6358",
    "3, 42.3318, 8.02047",
    "4, 38.8656, 3.46613",
    "5, 40.3611, 1.49545",
    "6, 39.7154, 0.645682",
    "7, 39.9941, 0.278695",
    "15, 39.9102, 0.000336014",
    "16, 39.9100, 0.000145047",
    "20, 39.910075, 5.036e-6",
    "21, 39.910078, 2.174e-6"
  })
  void jacobiWithTwoFirms(int k, String quantity, String change) {
    Solution solution = Gauss.jacobi(1e-10, 100).solve(COURNOT, new double[] {10, 10});
    Iterate iterate = solution.history().get(k);
    assertPrinted(iterate.point()[0], quantity);
    assertPrinted(iterate.point()[1], quantity);
    assertPrinted(iterate.change(), change);
    assertPrinted(SolverTest.root(solution)[0], "39.91008");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 52.9471, 34.3113, 42.9471",
    "2, 42.3318, 38.8656, 10.6153",
    "3, 40.3611, 39.7154, 1.97068",
    "4, 39.9941, 39.8738, 0.366987",
    "5, 39.9257, 39.9033, 0.0683762",
    "6, 39.913, 39.9088, 0.0127409",
    "7, 39.9106, 39.9098, 0.00237412",
    "8, 39.9102, 39.91, 0.000442391",
    "9, 39.9101, 39.9101, 0.0000824347",
    "10, 39.9101, 39.9101, 0.0000153608",
    "11, 39.91008, 39.91008, 2.862e-6"
  })
  void seidelWithTwoFirms(int k, String first, String second, String change) {
    Solution solution = Gauss.seidel(1e-10, 100).solve(COURNOT, new double[] {10, 10});
    Iterate iterate = solution.history().get(k);
    assertPrinted(iterate.point()[0], first);
    assertPrinted(iterate.point()[1], second);
    assertPrinted(iterate.change(), change);
    assertPrinted(SolverTest.root(solution)[1], "39.91008");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 25.0000, 25.4170, 1.0000", "2, 24.4793, 24.6527, 0.7642", "3, 25.4344, 25.5068, 0.9551",
    "4, 24.3672, 24.3973, 1.1095", "5, 25.7543, 25.7669, 1.3871", "13, 29.5606, 29.5606, 8.1836",
    "14, 19.3593, 19.3593, 10.201", "15, 32.1252, 32.1252, 12.766", "20, 4.8197, 4.8197, 37.373",
    "21, 50.9891, 50.9891, 46.169"
  })
  void jacobiWithFourFirmsDiverges(int k, String first, String others, String change) {
    Solution solution = Gauss.jacobi(1e-10, 1000).solve(COURNOT, new double[] {24, 25, 25, 25});
    Iterate iterate = solution.history().get(k);
    assertPrinted(iterate.point()[0], first);
    assertPrinted(iterate.point()[3], others);
    assertPrinted(iterate.change(), change);
    assertThat(solution.outcome()).isEqualTo(Outcome.DIVERGED);
  }

  @Test
  void jacobiCyclingBetweenBoundsHasDivergedToo() {
    EquationSystem bounded = SolverTest.within(0, Double.POSITIVE_INFINITY, COURNOT);
    assertThat(Gauss.jacobi(1e-10, 1000).solve(bounded, new double[] {24, 25, 25, 25}).outcome())
        .isEqualTo(Outcome.DIVERGED);
  }

  @Test
  void newtonWithFourFirms() {
    Solution solution = new Newton(1e-12, 20).solve(COURNOT, new double[] {10, 10, 10, 10});
    assertPrinted(solution.history().get(1).point()[0], "24.6208");
    assertPrinted(solution.history().get(2).point()[0], "24.9999");
    assertPrinted(solution.history().get(3).change(), "0.000108");
    assertThat(solution.iterations()).isEqualTo(4);
    assertThat(SolverTest.root(solution))
        .containsExactly(new double[] {25, 25, 25, 25}, within(1e-12));
  }
}
