package org.qresfem.dynamic.games;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.dynamic.Equilibrium;
import org.qresfem.support.Text;

/** A built-in game with an equilibrium of it, read by the firms' positions. */
public record SolvedDuopoly(Duopoly game, Equilibrium equilibrium) {
  private static final double USUAL_RESIDUAL = 1e-10;
  private static final double USUAL_GAIN = 1e-8;
  private static final double VISIBLE_ASYMMETRY = 1e-6;

  /** What is known of each firm in each state: "value", then the names of its controls. */
  public List<String> measures() {
    List<String> measures = new ArrayList<>(List.of("value"));
    measures.addAll(game.controlNames());
    return measures;
  }

  /** One of the {@link #measures} for firm 0 or 1, when the firms hold these positions. */
  public double get(int measure, int firm, int first, int second) {
    int state = game.state(first, second);
    return measure == 0
        ? equilibrium.value(state, firm)
        : equilibrium.action(state, firm, measure - 1);
  }

  /** The same, by the firm's own position and its rival's. */
  public double ofFirm(int measure, int firm, int own, int rival) {
    return firm == 0 ? get(measure, 0, own, rival) : get(measure, 1, rival, own);
  }

  /** Whether the firms are alike, and exchanging their positions exchanges values and policies. */
  public boolean symmetric() {
    if (!game.parameters().symmetric()) {
      return false;
    }
    for (int measure = 0; measure < measures().size(); measure++) {
      double largest = 0;
      double difference = 0;
      for (int i = 0; i < game.positionsInPlay(); i++) {
        for (int j = 0; j < game.positionsInPlay(); j++) {
          largest = Math.max(largest, Math.abs(get(measure, 0, i, j)));
          difference =
              Math.max(difference, Math.abs(get(measure, 0, i, j) - get(measure, 1, j, i)));
        }
      }
      if (difference > VISIBLE_ASYMMETRY * largest + USUAL_RESIDUAL) {
        return false;
      }
    }
    return true;
  }

  /** What a reader of the results should know. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (equilibrium.residual() > USUAL_RESIDUAL || equilibrium.deviationGain() > USUAL_GAIN) {
      warnings.add(
          "The values are so large that rounding leaves a residual of "
              + Text.significant(equilibrium.residual(), 2)
              + " and a deviation gain of "
              + Text.significant(equilibrium.deviationGain(), 2)
              + ", where the usual limits are 1e-10 and 1e-8. Larger units of money reduce both.");
    }
    if (game.parameters().symmetric() && !symmetric()) {
      warnings.add(
          "The firms are alike but their policies differ. Exchanging the firms gives a second"
              + " equilibrium, and there may be more.");
    }
    return warnings;
  }
}
