package org.qresfem.game.nash;

import java.util.List;
import org.qresfem.game.logit.LogitGame;

/** A way to find the Nash equilibria whose supports do not exceed a size. */
interface SupportSearch {
  /** The search that suits a game. */
  static SupportSearch of(LogitGame game) {
    return game.game().players().size() == 2 ? new LinearSupports(game) : new NewtonSupports(game);
  }

  /** The size beyond which nothing more is found. */
  int fullSupport();

  /** The work up to a size, as a part of the most that a user is kept waiting for. */
  double cost(int largestSupport);

  /** The distinct equilibria, as the probabilities of all populations' strategies. */
  List<double[]> equilibria(int largestSupport);
}
