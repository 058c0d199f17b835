package org.qresfem.result;

import org.qresfem.strategy.History;

/**
 * An observed cooperation rate beside the model's, in data sets replicated from the posterior with
 * the observed histories held fixed.
 *
 * @param history what the subjects had just seen
 * @param choices the number of choices after that history
 * @param observed the share of them that cooperated
 * @param replicated that share in the replicated data
 * @param probability the chance that a replicate is above the observed rate, ties counting half
 */
public record PredictiveCheck(
    History history, long choices, double observed, Summary replicated, double probability) {}
