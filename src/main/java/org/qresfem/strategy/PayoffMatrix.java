package org.qresfem.strategy;

import java.util.List;
import org.qresfem.BadInputException;
import org.qresfem.strategy.automata.Automata;
import org.qresfem.support.Text;

/**
 * The matrix V of a repeated dilemma: V[s][t] is the discounted average payoff of strategy s
 * against strategy t, that is (1 − δ)(I − δH)⁻¹u at their start states, where H is the Markov chain
 * on pairs of states and u the payoff of a round.
 */
public final class PayoffMatrix {
  private PayoffMatrix() {}

  /** V when each intended action is reversed with probability {@code tremble}, in [0, 0.5]. */
  public static double[][] of(
      List<Strategy> strategies, Dilemma dilemma, double tremble, StagePayoffs stagePayoffs) {
    if (!(tremble >= 0 && tremble <= 0.5)) {
      throw new BadInputException(
          "The tremble epsilon = "
              + Text.brief(tremble)
              + " is outside [0, 0.5]. Give a rate such as 0.05.");
    }
    for (Strategy strategy : strategies) {
      if (!Automata.isFullySpecified(strategy)) {
        throw new BadInputException(
            "Strategy "
                + strategy.name()
                + " has free probabilities, so it has no payoffs. Fix them, as in SemiGrim:0.35,"
                + " or use it with SFEM only.");
      }
    }
    double paid = stagePayoffs == StagePayoffs.REALIZED ? tremble : 0;
    int n = strategies.size();
    double[][] payoffs = new double[n][n];
    for (int s = 0; s < n; s++) {
      for (int t = s; t < n; t++) {
        Occupancy pair =
            new Occupancy(strategies.get(s), strategies.get(t), dilemma.delta(), tremble);
        for (int k = 0; k < pair.size(); k++) {
          double own = Automata.cooperation(pair.own(k), paid);
          double other = Automata.cooperation(pair.other(k), paid);
          payoffs[s][t] += pair.weight(k) * stage(dilemma, own, other);
          if (s != t) {
            payoffs[t][s] += pair.weight(k) * stage(dilemma, other, own);
          }
        }
      }
    }
    return payoffs;
  }

  /** The expected payoff of a round in which the two cooperate with these probabilities. */
  private static double stage(Dilemma dilemma, double own, double other) {
    return own * other + (1 - own) * other * (1 + dilemma.g()) - own * (1 - other) * dilemma.l();
  }
}
