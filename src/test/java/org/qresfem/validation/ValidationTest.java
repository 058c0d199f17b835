package org.qresfem.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.model.ModelLabel;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/**
 * Short, seeded runs of scripts/check-calibration, scripts/check-designs and scripts/check-studies.
 */
class ValidationTest {
  private static final Seed SEED = new Seed(2);
  private static final int REPLICATES = 16;

  private static List<String> calibrationFailures(ModelLabel kind, Fault fault, int replicates) {
    return new CalibrationRun(
            kind,
            CalibrationGame.INDEFINITE,
            5,
            EmbeddedEngine.NAME,
            OptionalInt.empty(),
            OptionalInt.of(50),
            fault,
            List.of())
        .run(replicates, SEED, line -> {})
        .failures();
  }

  private static List<RandomDesign> smallDesigns(int count) {
    return IntStream.iterate(0, i -> i + 1)
        .mapToObj(i -> RandomDesign.draw(SEED.child(i)))
        .filter(DesignAudit::suitsBruteForce)
        .limit(count)
        .toList();
  }

  @ParameterizedTest
  @FieldSource("org.qresfem.testing.Fixtures#RELEASED_MODELS")
  @FieldSource("org.qresfem.validation.CheckCalibration#COMBINATIONS")
  void everyModelIsCalibrated(ModelLabel kind) {
    assertThat(calibrationFailures(kind, Fault.NONE, REPLICATES)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"qre-sfem", "sfem", "level-k"})
  void calibrationFailsWhenTheLikelihoodIsBroken(ModelLabel kind) {
    assertThat(calibrationFailures(kind, Fault.TREMBLES_DOUBLED, REPLICATES)).contains("epsilon");
  }

  @ParameterizedTest
  @CsvSource({
    "sfem+situations, THREE_ACTIONS, epsilon_agreed",
    "sfem+strategy-trembles, FINITE_NOISY, epsilon",
    "risk-dominance, INDEFINITE, slope"
  })
  void calibrationCatchesAnErrorInOnePart(ModelLabel kind, CalibrationGame game, String parameter) {
    Function<List<String>, List<String>> failures =
        mirrored ->
            new CalibrationRun(
                    kind,
                    game,
                    5,
                    EmbeddedEngine.NAME,
                    OptionalInt.empty(),
                    OptionalInt.of(50),
                    Fault.NONE,
                    mirrored)
                .run(30, SEED, line -> {})
                .failures();
    assertThat(failures.apply(List.of())).isEmpty();
    assertThat(failures.apply(List.of(parameter))).anyMatch(name -> name.startsWith(parameter));
  }

  @Test
  void randomStudiesGiveAResultOrARefusal() {
    List<Optional<String>> refusals = Parallel.map(24, i -> RandomStudy.draw(SEED.child(i)).run());
    assertThat(refusals).filteredOn(Optional::isEmpty).hasSizeGreaterThan(12);
    assertThat(refusals.stream().flatMap(Optional::stream))
        .allMatch(text -> text.matches(".*(free probabilities|risk-dominance needs).*"));
  }

  @Test
  void ranksOfAnOverconfidentPosteriorAreCaught() {
    RandomGenerator random = SEED.generator();
    Function<Double, Ranks> ranks =
        sd ->
            new Ranks(
                "x",
                DoubleStream.generate(
                        () ->
                            Ranks.fraction(
                                random.nextGaussian(),
                                DoubleStream.generate(() -> sd * random.nextGaussian())
                                    .limit(199)
                                    .toArray(),
                                random))
                    .limit(1000)
                    .toArray());

    assertThat(ranks.apply(1.0).leastP()).isGreaterThan(1e-3);
    assertThat(ranks.apply(0.8).coverageP()).isLessThan(1e-6);
    assertThat(ranks.apply(0.7).histogramP()).isLessThan(1e-6);
  }

  @Test
  void randomDesignsMatchAFinerIntegration() {
    for (int i = 0; i < 8; i++) {
      RandomDesign design = RandomDesign.draw(SEED.child(i));
      assertThat(DesignAudit.of(design, false, Fault.NONE).failures())
          .as(design.description())
          .isEmpty();
    }
  }

  @Test
  void smallDesignsMatchTheBruteForceSumUnlessTheLikelihoodIsBroken() {
    for (RandomDesign design : smallDesigns(2)) {
      assertThat(DesignAudit.of(design, true, Fault.NONE).failures())
          .as(design.description())
          .isEmpty();
      assertThat(DesignAudit.of(design, true, Fault.SUBJECTS_REPEATED).failures())
          .singleElement()
          .asString()
          .contains("brute-force");
    }
  }

  /** An unidentified tremble, unidentified tastes, no pure state, and a taste beyond the solver. */
  @ParameterizedTest
  @ValueSource(ints = {23, 417, 777, 3035})
  void awkwardStudiesAreFittedAndReported(int number) {
    assertThat(RandomStudy.draw(new Seed(1).child(number)).run()).isEmpty();
  }
}
