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
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qresfem.data.Choices;
import org.qresfem.data.Subject;
import org.qresfem.data.Treatment;
import org.qresfem.model.part.Constraint;
import org.qresfem.model.part.Parameter;
import org.qresfem.model.part.Prior;
import org.qresfem.model.shares.Equilibria;
import org.qresfem.numerics.LogMath;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.History;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.StrategyList;
import org.qresfem.support.Seed;
import org.qresfem.testing.Fixtures;

class ModelTest {
  private static final Treatment DATA =
      Fixtures.simulated(
          "T", Fixtures.D75R40, Fixtures.FIVE, ModelLabel.QRE_SFEM, new double[] {5, 0.08}, 30, 5);
  private static final PreparedTreatment ARM = Fixtures.prepared(DATA, Fixtures.FIVE);

  private static double logLikelihood(
      ModelLabel kind, PreparedTreatment prepared, double... values) {
    return kind.of(List.of(prepared), Priors.DEFAULT).logLikelihood(values);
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
    PreparedTreatment prepared =
        Fixtures.prepared(one, StrategyList.parse("Grim,Random,SemiGrim").strategies());
    double grim = 0.9 * 0.1 * 0.9 * 0.9;
    double semiGrim = 0.9 * 0.3 * 0.1 * 0.9;
    assertThat(logLikelihood(ModelLabel.SFEM, prepared, 0.1, 0.5, 0.2, 0.3, 0.3))
        .isCloseTo(Math.log(0.5 * grim + 0.2 / 16 + 0.3 * semiGrim), within(1e-13));
  }

  @ParameterizedTest
  @MethodSource("constraints")
  void aTransformHasItsInverseAndItsJacobian(Constraint constraint) {
    Transform transform = new Transform(constraint);
    double[] point = {0.3, -1.2, 2.1, 0.7};
    int length = constraint.length();
    int size = length == 1 ? 4 : 4 * length / (length - 1);
    assertThat(point(transform, values(transform, point, size)))
        .containsExactly(point, within(1e-12));
    double[][] jacobian = new double[4][4];
    for (int j = 0; j < 4; j++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[j] += 1e-6;
      down[j] -= 1e-6;
      for (int i = 0; i < 4; i++) {
        // The last share of each simplex follows from the others.
        int value = length == 1 ? i : i + i / (length - 1);
        jacobian[i][j] =
            (values(transform, up, size)[value] - values(transform, down, size)[value]) / 2e-6;
      }
    }
    double determinant =
        new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant();
    assertThat(transform.logJacobian(point, 0, size))
        .isCloseTo(Math.log(determinant), within(1e-7));
  }

  private static double[] values(Transform transform, double[] point, int size) {
    double[] values = new double[size];
    transform.constrain(point, 0, values, 0, size);
    return values;
  }

  private static double[] point(Transform transform, double[] values) {
    double[] point = new double[transform.dimension(values.length)];
    transform.unconstrain(values, 0, point, 0, values.length);
    return point;
  }

  static List<Constraint> constraints() {
    return List.of(
        Constraint.REAL,
        Constraint.POSITIVE,
        Constraint.interval(0.5),
        Constraint.interval(2),
        Constraint.simplex(5),
        Constraint.simplex(3));
  }

  @Test
  void aValueOnItsBoundHasFiniteCoordinates() {
    for (double[] point :
        List.of(
            point(new Transform(Constraint.simplex(3)), new double[] {0, 1, 0}),
            point(new Transform(Constraint.interval(0.5)), new double[] {0, 0.5}))) {
      assertThat(Arrays.stream(point)).hasSize(2).allMatch(Double::isFinite);
    }
  }

  @Test
  void everyScalarPriorIntegratesToOne() {
    for (Parameter parameter :
        List.of(
            Parameter.scalar("cut", "", "", Constraint.interval(0.5), new Prior.Beta(2.5, 7)),
            Parameter.scalar("flat", "", "", Constraint.interval(0.5), new Prior.Beta(1, 1)),
            Parameter.scalar("stretched", "", "", Constraint.interval(2), new Prior.Beta(2.5, 7)),
            Parameter.scalar(
                "positive", "", "", Constraint.POSITIVE, new Prior.LogNormal(0.5, 0.7)),
            Parameter.vector(
                "pair", "", "", Constraint.simplex(2), new Prior.Dirichlet(0.5), List.of("a", "b")),
            new Parameter(
                "real",
                "",
                "",
                Constraint.REAL,
                new Prior.Normal(1, 2),
                List.of("a"),
                List.of(3.0)))) {
      Layout layout = new Layout(List.of(parameter), Priors.DEFAULT);
      double total =
          IntStream.range(-6000, 6000)
              .mapToObj(k -> new double[] {k / 100.0})
              .mapToDouble(
                  x -> Math.exp(layout.logPrior(layout.constrain(x)) + layout.logJacobian(x)) / 100)
              .sum();
      assertThat(total).as(parameter.name()).isCloseTo(1, within(1e-8));
    }
  }

  @Test
  void betaTremblesAreARatioOfBetaFunctions() {
    Choices.Builder choices = Choices.builder();
    IntStream.range(0, 30).forEach(i -> choices.add(History.START, i < 4));
    Treatment one = new Treatment("T", null, List.of(new Subject("1", choices.build(), Map.of())));
    assertThat(
            logLikelihood(
                Fixtures.SFEM_TREMBLES,
                Fixtures.prepared(one, Fixtures.FIVE.subList(0, 1)),
                0.1,
                5,
                1))
        .isCloseTo(Beta.logBeta(4.5, 30.5) - Beta.logBeta(0.5, 4.5), within(1e-11));
  }

  @Test
  void ownTremblesNestTheCommonOne() {
    double[] shares = {0.1, 0.2, 0.3, 0.25, 0.15};
    assertThat(logLikelihood(Fixtures.QRE_SFEM_TREMBLES, ARM, 5, 0.08, 1e12))
        .isCloseTo(logLikelihood(ModelLabel.QRE_SFEM, ARM, 5, 0.08), within(1e-7));
    assertThat(logLikelihood(Fixtures.SFEM_TREMBLES, ARM, join(shares, 0.08, 1e12)))
        .isCloseTo(logLikelihood(ModelLabel.SFEM, ARM, join(shares, 0.08)), within(1e-7));
  }

  @Test
  void qreSfemIsSfemAtItsEquilibrium() {
    double[] shares = LogMath.exp(Equilibria.of(ARM.payoffs(0.08)).logShares(5));
    assertThat(logLikelihood(ModelLabel.QRE_SFEM, ARM, 5, 0.08))
        .isCloseTo(logLikelihood(ModelLabel.SFEM, ARM, join(shares, 0.08)), within(1e-8));
  }

  @Test
  void covariatesWithoutEffectNestSfem() {
    List<Subject> aged =
        DATA.subjects().stream()
            .map(
                s ->
                    new Subject(s.id(), s.choices(), Map.of("age", (double) s.id().hashCode() % 7)))
            .toList();
    PreparedTreatment prepared = Fixtures.prepared(new Treatment("T", null, aged), Fixtures.FIVE);
    assertThat(
            logLikelihood(
                Fixtures.SFEM_COVARIATES, prepared, 0.08, 0.1, 0.2, 0.3, 0.25, 0.15, 0, 0, 0, 0))
        .isCloseTo(
            logLikelihood(ModelLabel.SFEM, ARM, 0.08, 0.1, 0.2, 0.3, 0.25, 0.15), within(1e-10));
  }

  @Test
  void levelKNestsUniformPlayAndMixesItsLevelsAsPoisson() {
    assertThat(logLikelihood(Fixtures.LEVEL_K, ARM, 5, 0.08, 1e-14))
        .isCloseTo(logLikelihood(ModelLabel.QRE_SFEM, ARM, 1e-14, 0.08), within(1e-9));
    // Against AD and AC, AD gains g = l whatever the mix, so every level above 0 responds alike.
    PreparedTreatment dominant =
        Fixtures.planned(new Dilemma(1, 1, 0.5), Fixtures.FIVE.subList(0, 2));
    double levelZero = 1 / (1 + 1 + 1 / 2.0 + 1 / 6.0 + 1 / 24.0 + 1 / 120.0 + 1 / 720.0);
    double[] logShares =
        Fixtures.LEVEL_K
            .of(List.of(dominant), Priors.DEFAULT)
            .logShares(new double[] {2, 0.1, 1}, dominant);
    assertThat(Math.exp(logShares[0]))
        .isCloseTo(levelZero / 2 + (1 - levelZero) / (1 + Math.exp(-2)), within(1e-13));
  }

  @Test
  void theQuickLikelihoodAgreesEvenWhereSharesUnderflow() {
    PreparedTreatment patient =
        Fixtures.prepared(
            Fixtures.simulated(
                "T",
                Fixtures.D75R40,
                Fixtures.FIVE,
                ModelLabel.QRE_SFEM,
                new double[] {1, 0.02},
                20,
                200),
            Fixtures.FIVE);
    for (double precision : new double[] {3, 5000}) {
      double[] logShares = Equilibria.of(patient.payoffs(0.02)).logShares(precision);
      assertThat(bySubject(ModelLabel.SFEM, patient, new double[] {0.02}, logShares))
          .isCloseTo(logLikelihood(ModelLabel.QRE_SFEM, patient, precision, 0.02), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bland2025", "AD,Grim,SemiGrim:0.35"})
  void theQuickLikelihoodAgreesWithPureAndWithMixedStrategies(String list) {
    List<Strategy> strategies = StrategyList.parse(list).strategies();
    double[] truth = {2, 0.1};
    PreparedTreatment scored =
        Fixtures.prepared(
            Fixtures.simulated(
                "T", Fixtures.D75R40, strategies, ModelLabel.QRE_SFEM, truth, 20, 10),
            strategies);
    for (double tremble : new double[] {1e-9, 0.1, 0.5}) {
      double[] logShares = Equilibria.of(scored.payoffs(tremble)).logShares(2);
      assertThat(bySubject(ModelLabel.SFEM, scored, new double[] {tremble}, logShares))
          .isCloseTo(logLikelihood(ModelLabel.QRE_SFEM, scored, 2, tremble), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bland2025", "AD,Grim,SemiGrim"})
  void sfemHasItsMixturesLikelihoodFarIntoTheTails(String list) {
    PreparedTreatment prepared = Fixtures.prepared(DATA, StrategyList.parse(list).strategies());
    Model model = ModelLabel.SFEM.of(List.of(prepared), Priors.DEFAULT);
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
                bySubject(ModelLabel.SFEM, prepared, values, model.logShares(values, prepared)),
                within(1e-8));
      }
    }
  }

  private static double[] join(double[] last, double... first) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(last)).toArray();
  }

  /** The log likelihood as a sum over subjects, which takes no fast path. */
  private static double bySubject(
      ModelLabel kind, PreparedTreatment prepared, double[] values, double[] logShares) {
    Mixture mixture =
        kind.of(List.of(prepared), Priors.DEFAULT).mixture(values, prepared, logShares);
    return IntStream.range(0, prepared.subjects())
        .mapToDouble(i -> mixture.logLikelihood(mixture.patterns().patternOf(i)))
        .sum();
  }
}
