package org.qresfem.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.qresfem.numerics.LogMath;
import org.qresfem.strategy.Dilemma;
import org.qresfem.strategy.PayoffMatrix;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.StrategyList;
import org.qresfem.support.Seed;

/** The tracer on the payoff matrices of automata, which are full of ties and near-ties. */
class RepeatedGameBranchTest {
  private static final List<Strategy> ALL = StrategyList.parse("two-state").strategies();

  private static double[] folds(double tremble) {
    Dilemma dilemma = new Dilemma(2.0 / 3, 13.0 / 15, 0.75);
    return PrincipalBranch.trace(PayoffMatrix.of(ALL, dilemma, tremble, StagePayoffs.INTENDED), 25)
        .turningPoints();
  }

  @Test
  void findsAFoldAsItOpens() {
    assertThat(folds(0.052)).isEmpty();
    assertThat(folds(0.057)).containsExactly(new double[] {15.04, 15.01}, within(0.01));
    assertThat(folds(0.062)).containsExactly(new double[] {16.29, 15.94}, within(0.01));
  }

  @Test
  void agreesWithAMuchFinerTraceOnRandomDesigns() {
    int folded = 0;
    for (int seed = 0; seed < 600; seed++) {
      double[][] payoffs = design(new Random(new Seed(1).child(seed).value()));
      DoubleSummaryStatistics all =
          Arrays.stream(payoffs).flatMapToDouble(Arrays::stream).summaryStatistics();
      double limit = 1e7 / Math.max(1e-12, all.getMax() - all.getMin());
      PrincipalBranch branch = PrincipalBranch.trace(payoffs, limit);
      PrincipalBranch finer = PrincipalBranch.trace(payoffs, limit, 8);
      assertThat(branch.turningPoints()).as("design %d", seed).hasSameSizeAs(finer.turningPoints());
      for (double precision = limit; precision > 1e-7 * limit; precision /= 3) {
        assertThat(LogMath.exp(branch.logShares(precision)))
            .as("design %d at %s", seed, precision)
            .containsExactly(LogMath.exp(finer.logShares(precision)), within(1e-6));
      }
      folded += branch.jumps().length > 0 ? 1 : 0;
    }
    assertThat(folded).isPositive();
  }

  private static double[][] design(Random random) {
    List<Strategy> strategies = new ArrayList<>(ALL);
    Collections.shuffle(strategies, random);
    int count = random.nextInt(10) == 0 ? ALL.size() : 1 + random.nextInt(10);
    Dilemma dilemma =
        random.nextBoolean()
            ? new Dilemma(0.5 + random.nextInt(4) / 2.0, 1, random.nextInt(4) / 4.0)
            : new Dilemma(
                random.nextDouble(0.05, 3), random.nextDouble(0.05, 3), random.nextDouble(0.99));
    double[] trembles = {
      Math.pow(10, random.nextDouble(-12, -1)),
      0.5 - Math.pow(10, random.nextDouble(-9, -1)),
      random.nextDouble(0.3)
    };
    return PayoffMatrix.of(
        strategies.subList(0, count),
        dilemma,
        trembles[random.nextInt(3)],
        StagePayoffs.values()[random.nextInt(2)]);
  }
}
