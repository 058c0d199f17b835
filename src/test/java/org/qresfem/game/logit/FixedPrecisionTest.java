package org.qresfem.game.logit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.qresfem.game.Games;
import org.qresfem.game.branch.Branches;
import org.qresfem.game.logit.FixedPrecision.Attempt;
import org.qresfem.numerics.solve.Outcome;

class FixedPrecisionTest {
  @Test
  void bothSolversAgreeWithTheTracer() {
    for (int seed = 0; seed < 30; seed++) {
      LogitGame game =
          new LogitGame(
              seed % 2 == 0 ? Games.random(seed, 3, 4) : Games.random(seed, 2, 3, 2), false);
      double[] traced = Branches.firstPoint(game, 3);
      double[] centroid = game.equations().centroid();
      FixedPrecision solver = new FixedPrecision(game, 3);
      for (Attempt attempt :
          new Attempt[] {
            solver.newton(centroid, 50), solver.policyIteration(centroid, 0.3, 5000)
          }) {
        assertThat(attempt.converged()).isTrue();
        assertThat(attempt.point()).containsExactly(traced, within(1e-10));
      }
    }
  }

  @Test
  void undampedIterationCyclesInMatchingPenniesAndSaysSo() {
    LogitGame game = new LogitGame(Games.sample("ochs.nfg"), false);
    double[] centroid = game.equations().centroid();
    FixedPrecision solver = new FixedPrecision(game, 10);
    assertThat(solver.policyIteration(centroid, 1, 1000).outcome())
        .isEqualTo(Outcome.ITERATION_LIMIT);
    assertThat(solver.policyIteration(centroid, 0.05, 10_000).converged()).isTrue();
    assertThat(solver.newton(centroid, 1).converged()).isFalse();
  }
}
