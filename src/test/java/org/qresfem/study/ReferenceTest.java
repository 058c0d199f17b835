package org.qresfem.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.result.Fit;
import org.qresfem.result.Result;
import org.qresfem.result.Scope;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentData;
import org.qresfem.result.TreatmentFit;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.StrategyList;
import org.qresfem.testing.Fixtures;

/** Dal Bó and Fréchette's experiment against an independent NumPy implementation. */
class ReferenceTest {
  private static final String QRE = "qre-sfem";

  private static JsonNode reference(String name) {
    return Fixtures.reference("df2011-bayes.json").get(name);
  }

  @ParameterizedTest
  @CsvSource({"five, INTENDED", "realized, REALIZED"})
  void theWholeStudy(String name, StagePayoffs convention) {
    JsonNode expected = reference(name);
    Result result = Study.of(Fixtures.dalBoFrechette()).stagePayoffs(convention).run().result();
    assertThat(result.fits()).hasSize(20);
    assertThat(result.pooled(QRE).orElseThrow().warnings()).isEmpty();
    checkEquilibria(result, expected, 0.02, 0.02);
    double sum = 0;
    for (TreatmentData treatment : result.design().treatments()) {
      JsonNode sfem = reference("five").get("sfem").get(treatment.name());
      Fit fit = result.fit("sfem", Scope.TREATMENT, treatment.name()).orElseThrow();
      sum += evidence(sfem);
      assertThat(fit.logMarginalLikelihood().estimate()).isCloseTo(evidence(sfem), within(0.1));
      fit.treatments()
          .get(0)
          .shares()
          .forEach(
              (strategy, share) -> {
                assertThat(share.mean())
                    .isCloseTo(sfem.get("shares").get(strategy).get(0).asDouble(), within(0.01));
                assertThat(share.essBulk()).isGreaterThanOrEqualTo(4000);
                assertThat(share.rhat()).isLessThan(1.01);
              });
    }
    double pooled = evidence(expected.get("qre_sfem_pooled"));
    assertThat(result.comparisons().get(0).logBayesFactor()).isCloseTo(pooled - sum, within(0.1));
    assertThat(result.comparisons()).filteredOn(c -> c.probabilities().get(QRE) > 0.5).hasSize(5);
    assertThat(result.heldOut())
        .hasSize(6)
        .allSatisfy(
            held ->
                assertThat(held.logPredictiveDensity().estimate())
                    .isCloseTo(
                        pooled - evidence(expected.get("qre_sfem_left_out").get(held.treatment())),
                        within(0.02)));
  }

  @Test
  void twentySixStrategiesAgainstSfemWithFive() {
    Study study =
        Study.of(Fixtures.dalBoFrechette())
            .strategies(StrategyList.parse("two-state"))
            .sfemStrategies(StrategyList.parse("bland2025"));
    Result result = study.run().result();
    checkEquilibria(result, reference("all26"), 0.2, 0.1);
    assertThat(result.comparisons().get(0).logBayesFactor() / Math.log(10))
        .isCloseTo(-49.8, within(0.1));

    Fit usual = result.pooled(QRE).orElseThrow();
    assertThat(usual.diagnostics().get("fold_mass")).isLessThan(0.01);
    assertThat(usual.warnings()).anyMatch(w -> w.contains("D75R40 jumps at lambda = 1"));
    Fit fine =
        study.engineOption(EmbeddedEngine.GRID_TOLERANCE, "3e-6").fit(QRE).result().fits().get(0);
    assertThat(fine.diagnostics().get("grid_rows"))
        .isGreaterThan(1.5 * usual.diagnostics().get("grid_rows"));
    assertThat(usual.logMarginalLikelihood().estimate())
        .isCloseTo(
            fine.logMarginalLikelihood().estimate(), within(usual.logMarginalLikelihood().error()));
    fine.parameters()
        .forEach(
            (name, summary) ->
                assertThat(usual.parameters().get(name).mean())
                    .isCloseTo(summary.mean(), within(0.002 * summary.sd())));
  }

  private static double evidence(JsonNode fit) {
    return fit.get("log_marginal_likelihood").asDouble();
  }

  private static void checkEquilibria(
      Result result, JsonNode expected, double evidenceTolerance, double sds) {
    List<Fit> fits = result.fits().stream().filter(fit -> fit.model().equals(QRE)).toList();
    assertThat(fits).hasSize(13);
    SoftAssertions softly = new SoftAssertions();
    for (Fit fit : fits) {
      String first = fit.treatments().get(0).name();
      String path =
          switch (fit.scope()) {
            case POOLED -> "/qre_sfem_pooled";
            case TREATMENT -> "/qre_sfem_by_treatment/" + first;
            case LEFT_OUT -> "/qre_sfem_left_out/" + first;
          };
      JsonNode known = expected.at(path);
      softly
          .assertThat(fit.logMarginalLikelihood().estimate())
          .as(path)
          .isCloseTo(evidence(known), within(evidenceTolerance));
      fit.parameters()
          .forEach(
              (name, summary) ->
                  checkMean(softly, path + " " + name, summary, known.get(name), sds));
      for (TreatmentFit treatment : fit.treatments()) {
        Iterator<JsonNode> shares = known.get("shares").get(treatment.name()).elements();
        treatment
            .shares()
            .forEach(
                (name, share) ->
                    checkMean(
                        softly,
                        path + " " + treatment.name() + " " + name,
                        share,
                        shares.next(),
                        sds));
      }
    }
    softly.assertAll();
  }

  /** The reference is rounded to five decimals, which is all the slack that is added. */
  private static void checkMean(
      SoftAssertions softly, String what, Summary actual, JsonNode pair, double sds) {
    softly
        .assertThat(actual.mean())
        .as(what)
        .isCloseTo(pair.get(0).asDouble(), within(sds * pair.get(1).asDouble() + 5e-6));
  }
}
