package org.qresfem.dynamic;

import java.util.List;
import java.util.function.BiFunction;

/** A game put together from lambdas, with the same controls for every player and state. */
record SmallGame(
    int players,
    int states,
    double discount,
    List<Control> controls,
    Payoff payoffs,
    BiFunction<Integer, Real[][], List<Transition>> moves)
    implements StochasticGame {
  interface Payoff {
    Real of(int state, int player, Real[][] actions);
  }

  /** A game that ends after one period. */
  static SmallGame once(int players, List<Control> controls, Payoff payoffs) {
    return new SmallGame(players, 1, 0.9, controls, payoffs, (state, actions) -> List.of());
  }

  @Override
  public List<Control> controls(int state, int player) {
    return controls;
  }

  @Override
  public Real payoff(int state, int player, Real[][] actions) {
    return payoffs.of(state, player, actions);
  }

  @Override
  public List<Transition> transitions(int state, Real[][] actions) {
    return moves.apply(state, actions);
  }
}
