package org.qresfem.model;

import org.qresfem.data.Treatment;
import org.qresfem.strategy.Dilemma;

/** A treatment's g, l and δ as results give them: NaN where the data have no payoffs. */
public record GameTerms(double g, double l, double delta) {
  /** Those of a treatment. */
  public static GameTerms of(Treatment treatment) {
    Dilemma game = treatment.dilemma();
    return game == null
        ? new GameTerms(Double.NaN, Double.NaN, Double.NaN)
        : new GameTerms(game.g(), game.l(), game.delta());
  }
}
