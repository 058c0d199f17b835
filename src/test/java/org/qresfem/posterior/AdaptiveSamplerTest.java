package org.qresfem.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.ComputationException;
import org.qresfem.Density;
import org.qresfem.result.Estimate;
import org.qresfem.support.Seed;

class AdaptiveSamplerTest {
  private static final OptionalInt AUTO = OptionalInt.empty();
  private static final Seed SEED = new Seed(1);

  static Stream<Arguments> awkward() {
    return Stream.of(
        Arguments.of("two modes", Targets.twoModes(), 0.25),
        Arguments.of("cliff", Targets.cliff(), 1.0 / 11),
        Arguments.of("long tail", Targets.longTail(), 0.2 * 0.97725),
        Arguments.of("needle", Targets.needle(), 0.5));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("awkward")
  void findsTheMassOfAnAwkwardDensity(String name, Density density, double positive) {
    for (int seed = 0; seed < 3; seed++) {
      double[][][] points = AdaptiveSampler.sample(density, 4, AUTO, AUTO, new Seed(seed));
      converged(points);
      hasMean(points, 0, x -> x > 0 ? 1 : 0, positive);
      Estimate integral = BridgeSampling.estimate(density, points, SEED);
      assertThat(integral.estimate()).isCloseTo(0, within(4 * integral.error()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 20})
  void findsTheMomentsOfSkewedCoordinates(int dimension) {
    double[][][] points = AdaptiveSampler.sample(Targets.logGammas(dimension), 4, AUTO, AUTO, SEED);
    converged(points);
    for (int i = 0; i < dimension; i++) {
      double mean = Gamma.digamma(i % 3 + 1);
      hasMean(points, i, x -> x, mean);
      hasMean(points, i, x -> (x - mean) * (x - mean), Gamma.trigamma(i % 3 + 1));
    }
  }

  /** The proposal is fitted to the wrong distribution, so only a right acceptance rule passes. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void eachMoveAloneLeavesTheDensityInvariant(double jumpShare) {
    Random random = new Random(1);
    double[][] wrong = new double[2000][2];
    for (double[] point : wrong) {
      Arrays.setAll(point, i -> Math.exp(random.nextGaussian()) - 2);
    }
    Walker.Kernel kernel =
        new Walker.Kernel(Proposal.fit(wrong, 2000, SEED).orElseThrow(), jumpShare, 0.6);
    Density density =
        Targets.of(2, x -> Targets.normal(x[0], 0, 0.5) + Targets.normal(x[1], 1, 0.7));
    Walker walker = new Walker(density, SEED);
    walker.scout(100);
    double[][][] points = {walker.run(kernel, 20_000, 10).points().toArray(double[][]::new)};
    assertThat(Diagnostics.essBulk(Diagnostics.coordinate(points, 1))).isGreaterThan(2000);
    hasMean(points, 0, x -> x * x, 0.25);
    hasMean(points, 1, x -> x, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 300})
  void keepsTheDrawsAskedFor(int warmup) {
    double[][][] points =
        AdaptiveSampler.sample(Targets.cliff(), 3, OptionalInt.of(warmup), OptionalInt.of(7), SEED);
    assertThat(points).hasDimensions(3, 7);
  }

  @Test
  void givesTheSameDrawsOnAnyNumberOfThreads() {
    assertThat(onThreads(1)).isEqualTo(onThreads(5));
  }

  private static double[][][] onThreads(int threads) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> AdaptiveSampler.sample(Targets.cliff(), 4, AUTO, AUTO, SEED)).join();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void givesUpOnAHopelessDensityWithDrawsThatShowIt() {
    Density comb =
        Targets.of(2, x -> -1e9 * Math.pow(Math.sin(x[0] * x[1]), 2) - x[0] * x[0] - x[1] * x[1]);
    double[][][] points = AdaptiveSampler.sample(comb, 4, AUTO, AUTO, SEED);
    assertThat(Diagnostics.essBulk(Diagnostics.coordinate(points, 0))).isLessThan(400);
  }

  @Test
  void saysWhenItCannotStart() {
    Density nowhere = Targets.of(2, x -> Double.NEGATIVE_INFINITY);
    assertThatThrownBy(() -> AdaptiveSampler.sample(nowhere, 4, AUTO, AUTO, SEED))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("could not start");
  }

  private static void converged(double[][][] points) {
    for (int i = 0; i < points[0][0].length; i++) {
      assertThat(Diagnostics.rhat(Diagnostics.coordinate(points, i))).isLessThan(1.01);
      assertThat(Diagnostics.essBulk(Diagnostics.coordinate(points, i))).isGreaterThan(1000);
    }
  }

  private static void hasMean(double[][][] points, int index, DoubleUnaryOperator of, double mean) {
    double[][] values =
        Arrays.stream(Diagnostics.coordinate(points, index))
            .map(chain -> Arrays.stream(chain).map(of).toArray())
            .toArray(double[][]::new);
    assertThat(Summaries.sampled(values).mean())
        .isCloseTo(mean, within(4 * Diagnostics.mcse(values)));
  }
}
