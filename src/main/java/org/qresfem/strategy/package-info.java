/**
 * Strategies as automata, and their payoffs in a repeated dilemma. {@link
 * org.qresfem.strategy.StrategyList} finds them by name, code or file.
 */
package org.qresfem.strategy;
