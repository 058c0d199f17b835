/**
 * Markov perfect equilibria of stochastic games with finitely many states and continuous actions.
 * Implement {@link org.qresfem.dynamic.StochasticGame} and pass it to {@link
 * org.qresfem.dynamic.Equilibrium#of(StochasticGame)}.
 */
package org.qresfem.dynamic;
