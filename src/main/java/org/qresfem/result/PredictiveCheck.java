package org.qresfem.result;

import org.qresfem.strategy.History;

/**
 * An observed cooperation rate beside the model's, in experiments simulated from the posterior with
 * the same numbers of subjects and lengths of supergames.
 *
 * @param history what the subjects had just seen
 * @param choices the number of choices after that history
 * @param observed the share of them that cooperated
 * @param replicated that share in the replicated data
 * @param probability the chance that a replicate is above the observed rate, ties counting half
 */
public record PredictiveCheck(
    History history, long choices, double observed, Summary replicated, double probability) {}
