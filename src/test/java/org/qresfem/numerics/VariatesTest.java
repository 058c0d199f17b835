package org.qresfem.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.support.Seed;

class VariatesTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1, 7.5})
  void gammaVariatesFollowTheirDistribution(double shape) {
    RandomGenerator random = new Seed(1).generator();
    double[] drawn =
        DoubleStream.generate(() -> Math.exp(Variates.logGamma(random, shape)))
            .limit(20_000)
            .toArray();
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new GammaDistribution(shape, 1), drawn))
        .isLessThan(1.95 / Math.sqrt(20_000));
  }
}
