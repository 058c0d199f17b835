/**
 * Sampling, summaries, diagnostics, marginal likelihoods and cross-validation. Everything here sees
 * only draws and a {@link org.qresfem.Density}, and nothing knows what a strategy is.
 */
package org.qresfem.posterior;
