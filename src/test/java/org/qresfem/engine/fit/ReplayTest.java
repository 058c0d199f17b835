package org.qresfem.engine.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qresfem.data.Treatment;
import org.qresfem.model.Likelihood;
import org.qresfem.model.Model;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.Priors;
import org.qresfem.model.QuickPlay;
import org.qresfem.strategy.RepeatedGame;
import org.qresfem.strategy.StageGame;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.StrategyList;
import org.qresfem.study.planning.Simulator;
import org.qresfem.support.Seed;
import org.qresfem.testing.Fixtures;

class ReplayTest {
  private static final int REPLICATES = 8000;

  /** Five subjects, so that one of them always meets a stand-in. */
  private static Treatment played(RepeatedGame game) {
    Seed seed = new Seed(1);
    PreparedTreatment planned =
        new PreparedTreatment(
            new Treatment("A", Simulator.recruit(6, 1, List.of(), seed), game),
            Fixtures.FIVE,
            StagePayoffs.INTENDED,
            List.of());
    Model source = ModelLabel.QRE_SFEM.of(List.of(planned), Priors.DEFAULT);
    Treatment all = Simulator.play(source, new double[] {3, 0.1}, planned, 12, seed).treatment();
    return new Treatment("A", all.subjects().subList(0, 5), game);
  }

  @ParameterizedTest
  @CsvSource({"sfem, 0", "sfem+situations, 0", "sfem+strategy-trembles, 4", "sfem+situations, 4"})
  void theFastPathCountsWhatPlayersWould(String label, int horizon) {
    RepeatedGame game =
        new RepeatedGame(StageGame.dilemma(1, 0.4), horizon > 0 ? Double.NaN : 0.7, horizon, 0);
    PreparedTreatment treatment =
        new PreparedTreatment(
            played(game),
            StrategyList.parse("STFT,Grim2-either,WSLS,SemiGrim,End1").strategies(),
            StagePayoffs.INTENDED,
            List.of());
    Model model = ModelLabel.named(label).of(List.of(treatment), Priors.DEFAULT);
    Likelihood truth = model.likelihoods(model.layout().draw(new Seed(2).generator())).get(0);
    assertThat(QuickPlay.suits(truth)).isTrue();
    Replay replay = new Replay(truth.patterns(), false);
    List<ActionCounts> quick = replay.at(Collections.nCopies(REPLICATES, truth), new Seed(3));
    List<ActionCounts> plain =
        IntStream.range(0, REPLICATES).mapToObj(r -> replay.byPlayers(truth, new Seed(r))).toList();
    assertThat(quick.get(0).byRound()).hasSize(2 * horizon);
    assertAlike(quick, plain, ActionCounts::byHistory);
    assertAlike(quick, plain, ActionCounts::byRound);
  }

  @Test
  void eachReplicateFollowsItsOwnDraw() {
    RepeatedGame game = new RepeatedGame(StageGame.dilemma(1, 0.4), 0.7, 0, 0);
    PreparedTreatment treatment =
        Fixtures.prepared(played(game), StrategyList.parse("AD,AC").strategies());
    Model model = ModelLabel.SFEM.of(List.of(treatment), Priors.DEFAULT);
    double[][] values = {{0, 1, 0}, {0, 0, 1}, {0.5, 1, 0}};
    List<Likelihood> draws =
        IntStream.range(0, 100).mapToObj(r -> model.likelihoods(values[r % 3]).get(0)).toList();
    List<ActionCounts> counts = new Replay(draws.get(0).patterns(), false).at(draws, new Seed(1));
    for (int r = 0; r < draws.size(); r++) {
      assertThat(counts.get(r).supergames()).isEqualTo(5 * 12);
      assertThat(counts.get(r).rate(0))
          .isCloseTo(r % 3 == 2 ? 0.5 : r % 3, within(r % 3 == 2 ? 0.2 : 0));
    }
  }

  private static void assertAlike(
      List<ActionCounts> quick, List<ActionCounts> plain, Function<ActionCounts, long[]> table) {
    for (int cell = 0; cell < table.apply(plain.get(0)).length; cell++) {
      int at = cell;
      double[] found = quick.stream().mapToDouble(counts -> table.apply(counts)[at]).toArray();
      double[] wanted = plain.stream().mapToDouble(counts -> table.apply(counts)[at]).toArray();
      double sd = Math.sqrt(StatUtils.variance(wanted));
      assertThat(StatUtils.mean(found))
          .isCloseTo(StatUtils.mean(wanted), within(4.5 * sd * Math.sqrt(2.0 / REPLICATES)));
      assertThat(Math.sqrt(StatUtils.variance(found))).isCloseTo(sd, within(0.07 * sd));
    }
  }
}
