package org.qresfem.engine.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.qresfem.data.Treatment;
import org.qresfem.engine.fit.Draw;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.Model;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.Priors;
import org.qresfem.model.shares.Equilibria;
import org.qresfem.numerics.LogMath;
import org.qresfem.posterior.BridgeSampling;
import org.qresfem.posterior.Summaries;
import org.qresfem.result.Estimate;
import org.qresfem.result.Summary;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.StrategyList;
import org.qresfem.support.Seed;
import org.qresfem.testing.Fixtures;

/** Holds the adaptive grid against a plain, fine sum that shares none of its code. */
class GridTest {
  private static Model model(
      Dilemma game, String strategies, double precision, double tremble, int subjects) {
    List<Strategy> list = StrategyList.parse(strategies).strategies();
    Treatment data =
        Fixtures.simulated(
            "T", game, list, ModelLabel.QRE_SFEM, new double[] {precision, tremble}, subjects, 6);
    return ModelLabel.QRE_SFEM.of(List.of(Fixtures.prepared(data, list)), Priors.DEFAULT);
  }

  private static Posterior fit(Model model) {
    return new EmbeddedEngine().fit(model, Fixtures.sampling(Map.of()));
  }

  /** Sums over a box in (log λ, logit 2ε) by the midpoint rule, and compares. */
  private static Posterior check(
      Model model, double[] logPrecisions, double[] coordinates, int columns, int rows) {
    Posterior posterior = fit(model);
    PreparedTreatment prepared = model.anyTreatment();
    double width = (logPrecisions[1] - logPrecisions[0]) / columns;
    double height = (coordinates[1] - coordinates[0]) / rows;
    double[] sums = new double[4];
    for (int r = 0; r < rows; r++) {
      double coordinate = coordinates[0] + (r + 0.5) * height;
      Equilibria equilibria = Equilibria.of(prepared.payoffs(0.5 / (1 + Math.exp(-coordinate))));
      // The midpoint rule keeps its order across a jump only if a cell ends there.
      double[] jumps = equilibria.branch().jumps();
      double shift = jumps.length == 0 ? 0 : (Math.log(jumps[0]) - logPrecisions[0]) % width;
      for (int c = 0; c < columns; c++) {
        double[] point = {logPrecisions[0] + shift + (c + 0.5) * width, coordinate};
        double[] values = model.layout().constrain(point);
        double[] logShares = equilibria.logShares(values[0]);
        double mass =
            width
                * height
                * Math.exp(
                    model.layout().logPrior(values)
                        + model.layout().logJacobian(point)
                        + model.mixture(values, prepared, logShares).logLikelihood()
                        - posterior.logMarginalLikelihood().estimate());
        double[] quantities = {values[0], values[1], Math.exp(logShares[0]), 1};
        Arrays.setAll(sums, q -> sums[q] + mass * quantities[q]);
      }
    }
    assertThat(posterior.logMarginalLikelihood().error()).isLessThan(0.01);
    assertThat(Math.log(sums[3])).isCloseTo(0, within(posterior.logMarginalLikelihood().error()));
    for (int q = 0; q < 3; q++) {
      assertThat(posterior.moments().means()[q])
          .isCloseTo(sums[q] / sums[3], within(0.005 * posterior.moments().sds()[q]));
    }
    return posterior;
  }

  @Test
  void fourSubjects() {
    check(
        model(Fixtures.D75R40, "bland2025", 5, 0.08, 4),
        new double[] {-10, 16},
        new double[] {-6, 6},
        300,
        60);
  }

  @Test
  void fourThousandSubjects() {
    Posterior posterior =
        check(
            model(Fixtures.D75R40, "bland2025", 12, 0.08, 4000),
            new double[] {2.2, 2.8},
            new double[] {-1.76, -1.56},
            50,
            30);
    assertThat(posterior.moments().means()[0])
        .isCloseTo(12, within(4 * posterior.moments().sds()[0]));
  }

  @Test
  void noTremblesAtAll() {
    Posterior posterior =
        check(
            model(Fixtures.D75R40, "bland2025", 5, 1e-12, 40),
            new double[] {-10, 8},
            new double[] {-22, -2},
            200,
            60);
    assertThat(posterior.moments().means()[1]).isCloseTo(1 / 962.0, withinPercentage(2));
  }

  @Test
  void aLongTailInPrecision() {
    Posterior posterior =
        check(
            model(new Dilemma(2, 2, 0.3), "AD,AC,TFT", 1e4, 0.05, 20),
            new double[] {-4, 18},
            new double[] {-4, 0},
            300,
            40);
    assertThat(posterior.moments().sds()[0]).isGreaterThan(3 * posterior.moments().means()[0]);
  }

  @Test
  void acrossAFold() {
    // At a tremble of 0.05 this branch turns back at 54.4 and forward again at 38.9. The plain sum
    // needs
    // close rows where the fold is born, near 0.06.
    Model model = model(new Dilemma(1.5, 1, 0.8), "bland2025", 53, 0.05, 12);
    Posterior posterior = check(model, new double[] {-6, 14}, new double[] {-4, -0.5}, 500, 200);
    assertThat(posterior.diagnostics().get(Posterior.FOLD_MASS)).isGreaterThan(0.1);
  }

  @Test
  void oneStrategyLeavesThePriorOfPrecisionAlone() {
    Posterior posterior = fit(model(Fixtures.D75R40, "TFT", 5, 0.1, 10));
    assertThat(posterior.moments().means()[0])
        .isCloseTo(Math.exp(1.15 + 1.76 * 1.76 / 2), withinPercentage(0.1));
    Summary drawn =
        Summaries.plain(
            posterior.thinned(4000).stream()
                .mapToDouble(draw -> Math.log(draw.values()[0]))
                .toArray());
    assertThat(drawn.upper()).isCloseTo(1.15 + 1.96 * 1.76, within(0.01));
  }

  @Test
  void drawsCarryTheirOwnEquilibriaAndBridgeToTheSameEvidence() {
    Model model = model(Fixtures.D75R40, "bland2025", 10, 0.06, 40);
    Posterior posterior = fit(model);
    for (Draw draw : posterior.thinned(300)) {
      assertThat(LogMath.exp(draw.logShares()[0]))
          .containsExactly(
              LogMath.exp(Draw.at(model, draw.values()).logShares()[0]), within(0.002));
    }
    Estimate bridged = BridgeSampling.estimate(model, posterior.points(), new Seed(1));
    assertThat(bridged.error()).isLessThan(0.02);
    assertThat(bridged.estimate())
        .isCloseTo(posterior.logMarginalLikelihood().estimate(), within(4 * bridged.error()));
  }

  @Test
  void mostRowsAreInterpolatedAndAgreeWithComputedOnes() {
    Model model = model(Fixtures.D75R40, "bland2025", 10, 0.06, 80);
    PosteriorGrid grid = new PosteriorGrid(model, new JointSurface(model), new int[] {0}, 3e-4);
    PosteriorGrid.Integrated integrated = grid.integrate();
    assertThat(integrated.rows().below(1e9)).isLessThan(integrated.integral().size() / 2);
    double[] noFloors = {-1e300, -1e300, -1e300};
    for (double probability : new double[] {0.01, 0.2, 0.5, 0.7, 0.95}) {
      double coordinate = integrated.integral().quantile(probability).abscissa();
      GridRows.Row row = integrated.rows().at(new double[] {coordinate}).get(0);
      GridRow computed = new GridRow(grid, coordinate, noFloors);
      assertThat(row.logValues()).containsExactly(computed.logValues(), within(1e-4));
      assertThat(row.features()).containsExactly(computed.features(), within(1e-4));
    }
  }
}
