package org.qresfem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.Variates;
import org.qresfem.support.Seed;
import org.qresfem.testing.Fixtures;

/** Holds the short cuts for one tremble rate against each pattern's sum in logs. */
class FastPathsTest {
  private static final PreparedTreatment TREATMENT =
      Fixtures.prepared(
          Fixtures.simulated(
              "T",
              Fixtures.D75R40,
              Fixtures.FIVE,
              ModelLabel.QRE_SFEM,
              new double[] {4, 0.04},
              60,
              30),
          Fixtures.FIVE);
  private static final Model MODEL = ModelLabel.SFEM.of(List.of(TREATMENT), Priors.DEFAULT);

  private static Mixture mixture(double tremble, double[] shares) {
    return MODEL.mixture(new double[] {tremble, 0, 0, 0, 0, 0}, TREATMENT, LogMath.log(shares));
  }

  private static double[] shares(RandomGenerator random, double concentration) {
    double c = concentration;
    return Variates.quickDirichlet(random, new double[] {c, c, c, c, c});
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 5", "0.04, 5", "0.04, 0.02", "0.3, 1", "0.5, 1"})
  void contendersGiveTheLikelihoodAndNoSharesPassItsBound(double tremble, double concentration) {
    RandomGenerator random = new Seed(1).generator();
    for (int trial = 0; trial < 50; trial++) {
      Mixture mixture = mixture(tremble, shares(random, concentration));
      SubjectPatterns patterns = mixture.patterns();
      double sum =
          IntStream.range(0, patterns.size())
              .mapToDouble(p -> patterns.weight(p) * mixture.logLikelihood(p))
              .sum();
      assertThat(mixture.logLikelihood()).isCloseTo(sum, within(1e-9));
      assertThat(new ShareLikelihood(mixture).bound()).isGreaterThan(sum - 1e-9);
    }
  }

  @Test
  void longHistoriesFallIntoFewerGroupsAndTheBoundIsNear() {
    Mixture mixture = mixture(0.04, new double[] {0.2, 0.2, 0.2, 0.2, 0.2});
    assertThat(mixture.contenders().weights()).hasSizeLessThan(mixture.patterns().size());
    assertThat(IntStream.of(mixture.contenders().weights()).sum()).isEqualTo(60);
    assertThat(new ShareLikelihood(mixture).bound()).isLessThan(mixture.ceiling() - 30);
  }

  @Test
  void drawsTakenTogetherGiveWhatEachGives() {
    RandomGenerator random = new Seed(2).generator();
    List<Likelihood> draws =
        IntStream.range(0, 31)
            .<Likelihood>mapToObj(
                d -> mixture(0.02 + 0.05 * random.nextDouble(), shares(random, 1)))
            .toList();
    MixtureDraws together = MixtureDraws.of(draws);
    for (int p = 0; p < draws.get(0).patterns().size(); p++) {
      double[] probabilities = new double[5];
      double[] ratios = new double[draws.size()];
      double logConstant = together.classify(p, probabilities, ratios);
      double[] sums = new double[5];
      for (int d = 0; d < ratios.length; d++) {
        assertThat(logConstant - Math.log(ratios[d]))
            .isCloseTo(draws.get(d).classify(p, sums), within(1e-10));
      }
      for (int s = 0; s < sums.length; s++) {
        assertThat(probabilities[s]).isCloseTo(sums[s] / draws.size(), within(1e-13));
      }
    }
  }

  @Test
  void drawsThatCouldOverflowAreLeftToTheSumInLogs() {
    double[] shares = {0.2, 0.2, 0.2, 0.2, 0.2};
    MixtureDraws together =
        MixtureDraws.of(List.of(mixture(0.04, shares), mixture(1e-300, shares)));
    int[] fewest = TREATMENT.patterns().pure().fewest;
    int strayed =
        IntStream.range(0, fewest.length).filter(p -> fewest[p] > 0).findFirst().orElseThrow();
    assertThat(together.classify(strayed, new double[5], new double[2])).isNaN();
  }
}
