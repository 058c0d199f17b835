package org.qresfem.model;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.automata.Tournament;

/**
 * The matrices V of a model's treatments at one set of tremble rates, for one thread. Treatments
 * that differ only in their payoffs are played alike, so their chains are solved once.
 */
final class PayoffMatrices {
  private final double[][] rates;
  private final List<Solved> solved = new ArrayList<>();

  private record Solved(Tournament.Setting setting, StagePayoffs convention, double[][] outcomes) {}

  PayoffMatrices(double[][] rates) {
    this.rates = rates;
  }

  double[][] of(PreparedTreatment treatment) {
    Tournament tournament = treatment.tournament(rates[0].length > 1);
    StagePayoffs convention = treatment.stagePayoffs();
    for (Solved known : solved) {
      if (known.convention() == convention && known.setting().isLike(tournament.setting())) {
        return tournament.payoffs(known.outcomes());
      }
    }
    double[][] outcomes = tournament.outcomes(rates, convention);
    solved.add(new Solved(tournament.setting(), convention, outcomes));
    return tournament.payoffs(outcomes);
  }
}
