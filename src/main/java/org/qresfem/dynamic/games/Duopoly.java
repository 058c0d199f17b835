package org.qresfem.dynamic.games;

import java.util.List;
import java.util.stream.IntStream;
import org.qresfem.dynamic.StochasticGame;

/** A built-in game of two firms, whose state is the pair of their positions on a ladder. */
public sealed interface Duopoly extends StochasticGame permits PatentRace, Cournot {
  /** The game's name on the command line. */
  String name();

  /** The parameters with which it was made. */
  Parameters parameters();

  /** What a position is called: "stage" or "state". */
  String positionName();

  /** The number by which a user knows position 0. */
  int firstLabel();

  /** The number of positions that a firm can hold. */
  int positions();

  /** The number of positions, from 0 on, in which the game is not yet over. */
  int positionsInPlay();

  /** The name of each of a firm's controls. */
  List<String> controlNames();

  /** The number of actions and values that an equilibrium consists of. */
  default int unknowns() {
    return IntStream.range(0, states())
        .map(state -> players() + controls(state, 0).size() + controls(state, 1).size())
        .sum();
  }

  /** The state in which the firms hold these positions. */
  default int state(int first, int second) {
    return first * positions() + second;
  }

  /** The position of firm 0 or 1 in a state. */
  default int position(int state, int firm) {
    return firm == 0 ? state / positions() : state % positions();
  }

  @Override
  default int players() {
    return 2;
  }

  @Override
  default int states() {
    return positions() * positions();
  }
}
