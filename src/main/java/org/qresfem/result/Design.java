package org.qresfem.result;

import java.util.List;
import org.qresfem.strategy.StagePayoffs;
import org.qresfem.strategy.Strategy;

/**
 * What was analysed.
 *
 * @param reading how the files were understood, in a line
 * @param treatments the treatments
 * @param strategies every strategy that some fit uses; a fit's own list is the keys of its shares
 * @param stagePayoffs the convention behind the payoff matrices
 */
public record Design(
    String reading,
    List<TreatmentData> treatments,
    List<Strategy> strategies,
    StagePayoffs stagePayoffs) {
  /** Copies the collections. */
  public Design {
    treatments = List.copyOf(treatments);
    strategies = List.copyOf(strategies);
  }
}
