package org.qresfem.numerics.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.numerics.LogMath;
import org.qresfem.support.Seed;

class LogQuadratureTest {
  private static Integral<Ordinate> integrate(DoubleUnaryOperator logDensity, double... jumps) {
    return LogQuadrature.integrate(
        xs ->
            Arrays.stream(xs)
                .<Ordinate>mapToObj(x -> () -> new double[] {logDensity.applyAsDouble(x)})
                .toList(),
        IntStream.rangeClosed(-8, 8).mapToDouble(k -> 2 * k).toArray(),
        jumps,
        3e-4,
        new double[] {Double.NEGATIVE_INFINITY});
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.02, 1.5})
  void findsAPeakOfAnyWidthFarBelowUnderflow(double sd) {
    NormalDistribution normal = new NormalDistribution(1.2345, sd);
    Integral<Ordinate> integral = integrate(x -> normal.logDensity(x) - 5000);
    assertThat(integral.error()).isLessThan(0.003);
    assertThat(integral.logTotals()[0]).isCloseTo(-5000, within(integral.error()));
    assertThat(integral.quantile(0.975).abscissa())
        .isCloseTo(1.2345 + 1.959964 * sd, within(0.005 * sd));
  }

  @Test
  void findsAHiddenSecondPeakWhereTheIntegrandSaysThatOneMayBe() {
    NormalDistribution wide = new NormalDistribution(-6, 0.3);
    NormalDistribution narrow = new NormalDistribution(5.26, 0.01);
    Integrand<At> steep =
        new Integrand<>() {
          @Override
          public List<At> at(double[] xs) {
            return Arrays.stream(xs)
                .mapToObj(
                    x ->
                        new At(
                            x,
                            new double[] {LogMath.add(wide.logDensity(x), narrow.logDensity(x))}))
                .toList();
          }

          @Override
          public double hiddenRise(At left, At right) {
            return left.x() > 4 && right.x() < 6
                ? Math.pow((right.x() - left.x()) / 0.01, 2) / 8
                : 0;
          }
        };
    Integral<At> integral =
        LogQuadrature.integrate(
            steep,
            new double[] {-10, -4, 4, 6},
            new double[0],
            3e-4,
            new double[] {Double.NEGATIVE_INFINITY});
    assertThat(integral.logTotals()[0]).isCloseTo(Math.log(2), within(integral.error()));
    assertThat(integral.error()).isLessThan(0.003);
  }

  private record At(double x, double[] logValues) implements Ordinate {}

  @Test
  void theStatedErrorHoldsWhereverAPeakFallsAmongTheOrdinates() {
    RandomGenerator random = new Seed(1).generator();
    for (int trial = 0; trial < 5000; trial++) {
      double mean = random.nextDouble();
      double sd = 0.02 * (1 + random.nextDouble());
      Integral<Ordinate> integral = integrate(x -> -Math.pow((x - mean) / sd, 2) / 2);
      assertThat(integral.logTotals()[0])
          .isCloseTo(Math.log(sd * Math.sqrt(2 * Math.PI)), within(integral.error()));
    }
  }

  @Test
  void crossesAJumpMoreCheaplyWhenToldOfIt() {
    DoubleUnaryOperator cliff = x -> x < 0.3 ? 2 * (x - 0.3) : -40;
    Integral<Ordinate> told = integrate(cliff, 0.3);
    Integral<Ordinate> untold = integrate(cliff);
    assertThat(told.logTotals()[0]).isCloseTo(Math.log(0.5), within(1e-4));
    assertThat(untold.logTotals()[0]).isCloseTo(Math.log(0.5), within(untold.error()));
    assertThat(told.size()).isLessThan(untold.size());
  }
}
