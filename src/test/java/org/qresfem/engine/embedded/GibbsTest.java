package org.qresfem.engine.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.data.Choices;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Model;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.Priors;
import org.qresfem.model.part.Prior;
import org.qresfem.posterior.Summaries;
import org.qresfem.result.Estimate;
import org.qresfem.result.Summary;
import org.qresfem.strategy.History;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.StrategyList;
import org.qresfem.testing.Fixtures;

class GibbsTest {
  private static Posterior fit(Treatment data, String strategies, Priors priors) {
    Model model =
        ModelLabel.SFEM.of(
            List.of(Fixtures.prepared(data, StrategyList.parse(strategies).strategies())), priors);
    return new EmbeddedEngine().fit(model, Fixtures.sampling(Map.of()));
  }

  private static Summary summary(Posterior posterior, int position) {
    return Summaries.sampled(
        posterior.chains().stream()
            .map(chain -> chain.stream().mapToDouble(draw -> draw.values()[position]).toArray())
            .toArray(double[][]::new));
  }

  /** Subjects who each make one first-round choice. */
  private static Treatment oneShot(int cooperators, int defectors) {
    return new Treatment(
        "T",
        null,
        IntStream.range(0, cooperators + defectors)
            .mapToObj(
                i ->
                    new Subject(
                        "s" + i,
                        Choices.builder().add(History.START, i < cooperators).build(),
                        Map.of()))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"40, 3", "10, 60"})
  void oneStrategyHasAClosedForm(int followed, int trembled) {
    Posterior posterior = fit(oneShot(followed, trembled), "AC", Priors.DEFAULT);
    double exact =
        Math.log(2)
            + Beta.logBeta(trembled + 1, followed + 1)
            + Math.log(Beta.regularizedBeta(0.5, trembled + 1, followed + 1));
    Estimate evidence = posterior.logMarginalLikelihood();
    assertThat(evidence.error()).isLessThan(0.02);
    assertThat(evidence.estimate()).isCloseTo(exact, within(4 * evidence.error()));
  }

  @Test
  void thousandsOfSubjectsWhoCannotSeparateTwoStrategiesStillMix() {
    Posterior posterior = fit(oneShot(3000, 0), "AC,TFT", Priors.DEFAULT);
    Summary share = summary(posterior, 1);
    assertThat(share.essBulk()).isGreaterThan(4000);
    assertThat(share.sd()).isCloseTo(Math.sqrt(1 / 12.0), within(0.01));
  }

  @Test
  void agreesWithASumOverTremblesSharesAndAFreeProbability() {
    List<Strategy> list = StrategyList.parse("TFT,SemiGrim").strategies();
    Treatment data =
        Fixtures.simulated(
            "T", Fixtures.D75R40, list, ModelLabel.SFEM, new double[] {0.15, 0.5, 0.5, 0.4}, 10, 3);
    Priors priors =
        Priors.DEFAULT.with("epsilon", new Prior.Beta(2, 5)).with("shares", new Prior.Dirichlet(3));
    Posterior posterior = fit(data, "TFT,SemiGrim", priors);
    Model model = posterior.model();
    double total = 0;
    double[] sums = new double[4];
    for (int cell = 0; cell < 64_000; cell++) {
      double share = (cell / 40 % 40 + 0.5) / 40;
      double[] values = {(cell % 40 + 0.5) / 80, share, 1 - share, (cell / 1600 + 0.5) / 40};
      double mass =
          Math.exp(model.layout().logPrior(values) + model.logLikelihood(values)) / 128_000;
      total += mass;
      Arrays.setAll(sums, q -> sums[q] + mass * values[q]);
    }
    assertThat(posterior.logMarginalLikelihood().estimate())
        .isCloseTo(Math.log(total), within(4 * posterior.logMarginalLikelihood().error()));
    for (int q = 0; q < sums.length; q++) {
      Summary drawn = summary(posterior, q);
      assertThat(drawn.mean()).isCloseTo(sums[q] / total, within(4 * drawn.mcse()));
    }
  }

  /** With so many choices most strategies are no contenders for a subject, and are passed over. */
  @Test
  void agreesWithASumOverTremblesAndSharesAfterLongPlay() {
    List<Strategy> list = StrategyList.parse("AD,Grim,TFT").strategies();
    Treatment data =
        Fixtures.simulated(
            "T",
            Fixtures.D75R40,
            list,
            ModelLabel.SFEM,
            new double[] {0.02, 0.1, 0.4, 0.5},
            16,
            14);
    Posterior posterior = fit(data, "AD,Grim,TFT", Priors.DEFAULT);
    Model model = posterior.model();
    double total = 0;
    double[] sums = new double[4];
    for (int cell = 0; cell < 64_000; cell++) {
      double first = (cell % 40 + 0.5) / 40;
      double split = (cell / 40 % 40 + 0.5) / 40;
      double[] values = {
        (cell / 1600 + 0.5) / 600, first, (1 - first) * split, (1 - first) * (1 - split)
      };
      double mass = (1 - first) * Math.exp(model.logLikelihood(values));
      total += mass;
      Arrays.setAll(sums, q -> sums[q] + mass * values[q]);
    }
    for (int q = 0; q < sums.length; q++) {
      Summary drawn = summary(posterior, q);
      assertThat(drawn.mean()).isCloseTo(sums[q] / total, within(4 * drawn.mcse()));
    }
  }
}
