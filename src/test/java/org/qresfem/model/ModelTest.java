package org.qresfem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.data.Choices;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.numerics.LogMath;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.History;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.StrategyList;
import org.qresfem.support.Seed;
import org.qresfem.testing.Fixtures;

class ModelTest {
  private static final Treatment DATA =
      Fixtures.simulated(
          "T", Fixtures.D75R40, Fixtures.FIVE, ModelKind.QRE_SFEM, new double[] {5, 0.08}, 30, 5);
  private static final Arm ARM = Fixtures.arm(DATA, Fixtures.FIVE);

  private static double logLikelihood(ModelKind kind, Arm arm, double... values) {
    return kind.of(List.of(arm), Prior.DEFAULT).logLikelihood(values);
  }

  @Test
  void theLikelihoodOfOneSubjectIsAsWrittenOut() {
    Choices choices =
        Choices.builder()
            .add(History.START, true)
            .add(History.CD, true)
            .add(History.CC, false)
            .add(History.START, true)
            .build();
    Treatment one = new Treatment("T", null, List.of(new Subject("1", choices, Map.of())));
    Arm arm = Fixtures.arm(one, StrategyList.parse("Grim,Random,SemiGrim").strategies());
    double grim = 0.9 * 0.1 * 0.9 * 0.9;
    double semiGrim = 0.9 * 0.3 * 0.1 * 0.9;
    assertThat(logLikelihood(ModelKind.SFEM, arm, 0.1, 0.5, 0.2, 0.3, 0.3))
        .isCloseTo(Math.log(0.5 * grim + 0.2 / 16 + 0.3 * semiGrim), within(1e-13));
  }

  @ParameterizedTest
  @EnumSource(Constraint.class)
  void aTransformHasItsInverseAndItsJacobian(Constraint constraint) {
    double[] point = {0.3, -1.2, 2.1};
    assertThat(constraint.unconstrain(constraint.constrain(point)))
        .containsExactly(point, within(1e-12));
    double[][] jacobian = new double[3][3];
    for (int j = 0; j < 3; j++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[j] += 1e-6;
      down[j] -= 1e-6;
      for (int i = 0; i < 3; i++) {
        jacobian[i][j] = (constraint.constrain(up)[i] - constraint.constrain(down)[i]) / 2e-6;
      }
    }
    double determinant =
        new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant();
    assertThat(constraint.logJacobian(point)).isCloseTo(Math.log(determinant), within(1e-7));
  }

  @Test
  void aValueOnItsBoundHasFiniteCoordinates() {
    for (double[] point :
        List.of(
            Constraint.SIMPLEX.unconstrain(new double[] {0, 1, 0}),
            Constraint.TREMBLE.unconstrain(new double[] {0, 0.5}))) {
      assertThat(Arrays.stream(point)).hasSize(2).allMatch(Double::isFinite);
    }
  }

  @Test
  void everyScalarPriorIntegratesToOne() {
    Prior prior =
        new Prior(
            new Prior.LogNormal(0.5, 0.7),
            2.5,
            7,
            0.5,
            Prior.DEFAULT.kappa(),
            Prior.DEFAULT.tau(),
            1);
    for (Parameter parameter :
        List.of(
            Parameter.epsilon(prior),
            Parameter.epsilon(Prior.DEFAULT),
            Parameter.logNormal("x", prior.lambda()),
            Parameter.simplex("x", List.of("a", "b"), prior),
            Parameter.normal("x", List.of("a"), new double[] {2}))) {
      double total =
          IntStream.range(-6000, 6000)
              .mapToDouble(k -> Math.exp(parameter.logPriorAt(k / 100.0)) / 100)
              .sum();
      assertThat(total).as(parameter.name()).isCloseTo(1, within(1e-8));
    }
  }

  @Test
  void betaTremblesAreARatioOfBetaFunctions() {
    assertThat(Trembles.beta(0.1, 5, 30).logLikelihood(26, 4))
        .isCloseTo(Beta.logBeta(4.5, 30.5) - Beta.logBeta(0.5, 4.5), within(1e-11));
  }

  @Test
  void ownTremblesNestTheCommonOne() {
    double[] shares = {0.1, 0.2, 0.3, 0.25, 0.15};
    assertThat(logLikelihood(ModelKind.QRE_SFEM_TREMBLES, ARM, 5, 0.08, 1e12))
        .isCloseTo(logLikelihood(ModelKind.QRE_SFEM, ARM, 5, 0.08), within(1e-7));
    assertThat(logLikelihood(ModelKind.SFEM_TREMBLES, ARM, join(shares, 0.08, 1e12)))
        .isCloseTo(logLikelihood(ModelKind.SFEM, ARM, join(shares, 0.08)), within(1e-7));
  }

  @Test
  void qreSfemIsSfemAtItsEquilibrium() {
    double[] shares = LogMath.exp(Equilibria.of(ARM, 0.08).logShares(5));
    assertThat(logLikelihood(ModelKind.QRE_SFEM, ARM, 5, 0.08))
        .isCloseTo(logLikelihood(ModelKind.SFEM, ARM, join(shares, 0.08)), within(1e-8));
  }

  @Test
  void covariatesWithoutEffectNestSfem() {
    List<Subject> aged =
        DATA.subjects().stream()
            .map(
                s ->
                    new Subject(s.id(), s.choices(), Map.of("age", (double) s.id().hashCode() % 7)))
            .toList();
    Arm arm = Fixtures.arm(new Treatment("T", null, aged), Fixtures.FIVE);
    assertThat(
            logLikelihood(
                ModelKind.SFEM_COVARIATES, arm, 0.08, 0.1, 0.2, 0.3, 0.25, 0.15, 0, 0, 0, 0))
        .isCloseTo(
            logLikelihood(ModelKind.SFEM, ARM, 0.08, 0.1, 0.2, 0.3, 0.25, 0.15), within(1e-10));
  }

  @Test
  void levelKNestsUniformPlayAndMixesItsLevelsAsPoisson() {
    assertThat(logLikelihood(ModelKind.LEVEL_K, ARM, 5, 0.08, 1e-14))
        .isCloseTo(logLikelihood(ModelKind.QRE_SFEM, ARM, 1e-14, 0.08), within(1e-9));
    // Against AD and AC, AD gains g = l whatever the mix, so every level above 0 responds alike.
    Arm dominant =
        Arm.planned(
            "T", new Dilemma(1, 1, 0.5), Fixtures.FIVE.subList(0, 2), StagePayoffs.INTENDED);
    double levelZero = 1 / (1 + 1 + 1 / 2.0 + 1 / 6.0 + 1 / 24.0 + 1 / 120.0 + 1 / 720.0);
    double[] logShares =
        ModelKind.LEVEL_K
            .of(List.of(dominant), Prior.DEFAULT)
            .logShares(new double[] {2, 0.1, 1}, dominant);
    assertThat(Math.exp(logShares[0]))
        .isCloseTo(levelZero / 2 + (1 - levelZero) / (1 + Math.exp(-2)), within(1e-13));
  }

  @Test
  void theQuickLikelihoodAgreesEvenWhereSharesUnderflow() {
    Arm patient =
        Fixtures.arm(
            Fixtures.simulated(
                "T",
                Fixtures.D75R40,
                Fixtures.FIVE,
                ModelKind.QRE_SFEM,
                new double[] {1, 0.02},
                20,
                200),
            Fixtures.FIVE);
    for (double precision : new double[] {3, 5000}) {
      double[] logShares = Equilibria.of(patient, 0.02).logShares(precision);
      assertThat(
              new ShareLikelihood(patient, 0.02, new double[0])
                  .at(LogMath.exp(logShares), logShares))
          .isCloseTo(logLikelihood(ModelKind.QRE_SFEM, patient, precision, 0.02), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bland2025", "AD,Grim,SemiGrim:0.35"})
  void theQuickLikelihoodAgreesWithPureAndWithMixedStrategies(String list) {
    List<Strategy> strategies = StrategyList.parse(list).strategies();
    double[] truth = {2, 0.1};
    Arm scored =
        Fixtures.arm(
            Fixtures.simulated("T", Fixtures.D75R40, strategies, ModelKind.QRE_SFEM, truth, 20, 10),
            strategies);
    for (double tremble : new double[] {1e-9, 0.1, 0.5}) {
      double[] logShares = Equilibria.of(scored, tremble).logShares(2);
      assertThat(
              new ShareLikelihood(scored, tremble, new double[0])
                  .at(LogMath.exp(logShares), logShares))
          .isCloseTo(logLikelihood(ModelKind.QRE_SFEM, scored, 2, tremble), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bland2025", "AD,Grim,SemiGrim"})
  void sfemHasItsMixturesLikelihoodFarIntoTheTails(String list) {
    Arm arm = Fixtures.arm(DATA, StrategyList.parse(list).strategies());
    Model model = ModelKind.SFEM.of(List.of(arm), Prior.DEFAULT);
    RandomGenerator random = new Seed(2).generator();
    for (double spread : new double[] {1, 10, 100}) {
      for (int i = 0; i < 50; i++) {
        double[] point =
            DoubleStream.generate(() -> spread * random.nextGaussian())
                .limit(model.dimension())
                .toArray();
        double[] values = model.layout().constrain(point);
        assertThat(model.logLikelihood(values))
            .isCloseTo(
                model.mixture(values, arm, model.logShares(values, arm)).logLikelihood(),
                within(1e-8));
      }
    }
  }

  private static double[] join(double[] last, double... first) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(last)).toArray();
  }
}
