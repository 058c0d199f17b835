package org.qresfem.dynamic;

/**
 * A state that may come next.
 *
 * @param state the number of that state
 * @param probability the chance of moving to it, given the players' actions
 */
public record Transition(int state, Real probability) {}
