package org.qresfem.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qresfem.model.Likelihood;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.SubjectPatterns;
import org.qresfem.posterior.Summaries;
import org.qresfem.result.PredictiveCheck;
import org.qresfem.result.RateCheck;
import org.qresfem.strategy.History;
import org.qresfem.support.Seed;

/** Sets the rates of actions in a treatment against those in its {@link Replay}s. */
final class PredictiveChecks {
  private static final int FEWEST_REPLICATES = 40;

  /** Large treatments get fewer replicates, so that about this many choices are simulated. */
  private static final long CHOICE_BUDGET = 20_000_000;

  private final PreparedTreatment treatment;
  private final List<String> actions;
  private final double level;
  private final ActionCounts observed;
  private final List<ActionCounts> replicates;

  /** Simulates from likelihoods at draws of the parameters, or from one at their estimate. */
  PredictiveChecks(List<Likelihood> draws, boolean bySupergame, double level, Seed seed) {
    this.level = level;
    SubjectPatterns counted = draws.get(0).patterns();
    treatment = counted.treatment();
    actions = treatment.game().actions();
    Replay replay = new Replay(counted, bySupergame);
    observed = replay.observed();
    long affordable = Math.max(FEWEST_REPLICATES, CHOICE_BUDGET / treatment.treatment().choices());
    int count = (int) Math.min(TreatmentSummary.REPLICATES, affordable);
    replicates =
        replay.at(
            IntStream.range(0, count).mapToObj(r -> draws.get(r * draws.size() / count)).toList(),
            seed);
  }

  /** In a dilemma, a check of cooperation after each history that the data hold. */
  List<PredictiveCheck> byHistory() {
    List<PredictiveCheck> checks = new ArrayList<>();
    History[] histories = History.values();
    for (int h = 0; treatment.game().stage().isDilemma() && h < histories.length; h++) {
      History history = histories[h];
      check("", "", ActionCounts::byHistory, h, 0)
          .map(
              c ->
                  new PredictiveCheck(
                      history, c.choices(), c.observed(), c.replicated(), c.probability()))
          .ifPresent(checks::add);
    }
    return checks;
  }

  /** The checks by history in other games, by round, and by supergame. */
  List<RateCheck> others() {
    int n = actions.size();
    List<RateCheck> checks = new ArrayList<>();
    int histories = n * n + 2;
    int firstHistory = treatment.game().stage().isDilemma() ? histories - 1 : 0;
    for (int action = 0; action < (n == 2 ? 1 : n); action++) {
      for (int h = firstHistory; h < histories; h++) {
        String at =
            h == 0
                ? "start"
                : h > n * n ? "later" : actions.get((h - 1) / n) + "," + actions.get((h - 1) % n);
        check("history", at, ActionCounts::byHistory, h, action).ifPresent(checks::add);
      }
      for (int k = 0; k < observed.byRound().length / n; k++) {
        check("round", "" + (k + 1), ActionCounts::byRound, k, action).ifPresent(checks::add);
      }
      for (int k = 0; k < observed.bySupergame().length / n; k++) {
        check("supergame", "" + (k + 1), ActionCounts::bySupergame, k, action)
            .ifPresent(checks::add);
      }
    }
    return checks;
  }

  private Optional<RateCheck> check(
      String by, String at, Function<ActionCounts, long[]> table, int cell, int action) {
    double seen = observed.rate(table.apply(observed), cell, action);
    double[] rates = new double[replicates.size()];
    int found = 0;
    double above = 0;
    for (ActionCounts counts : replicates) {
      double rate = counts.rate(table.apply(counts), cell, action);
      if (!Double.isNaN(rate)) {
        rates[found++] = rate;
        above += (1 + Math.signum(rate - seen)) / 2;
      }
    }
    if (Double.isNaN(seen) || found < 2) {
      return Optional.empty();
    }
    return Optional.of(
        new RateCheck(
            by,
            at,
            actions.get(action),
            observed.choices(table.apply(observed), cell),
            seen,
            Summaries.plain(Arrays.copyOf(rates, found), level),
            above / found));
  }
}
