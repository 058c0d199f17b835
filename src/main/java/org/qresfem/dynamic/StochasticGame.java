package org.qresfem.dynamic;

import java.util.List;

/**
 * A game in discrete time whose state follows a Markov chain that the players' actions control.
 * Each player maximises the expected discounted sum of their payoffs.
 *
 * <p>States and players are numbered from 0. {@code actions[player][k]} is the level of that
 * player's k-th {@linkplain #controls control}, and is always within its bounds. Payoffs and
 * probabilities are written in {@link Real} arithmetic, from which the solver takes the derivatives
 * that it needs. The methods are called from several threads at once, and must change nothing.
 */
public interface StochasticGame {
  /** The number of players, at least 1. */
  int players();

  /** The number of states, at least 1. */
  int states();

  /** The discount factor, at least 0 and below 1. */
  double discount();

  /** What a player chooses in a state. The list is empty if there is nothing to choose. */
  List<Control> controls(int state, int player);

  /** A player's payoff in the current period. */
  Real payoff(int state, int player, Real[][] actions);

  /**
   * Where the game goes next. The probabilities sum to 1, or the list is empty and the game ends. A
   * state may be listed more than once, and its probabilities then add up. Whatever the actions,
   * the same states must be listed in the same order, if need be with probability 0.
   */
  List<Transition> transitions(int state, Real[][] actions);
}
