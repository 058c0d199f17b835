package org.qresfem.strategy;

/** Whether trembles enter a round's payoff, or only the states that follow it. */
public enum StagePayoffs {
  /** The payoff of the two intended actions, as in Bland (2025). */
  INTENDED,
  /** The expected payoff of the two actions carried out. */
  REALIZED
}
