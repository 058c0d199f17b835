package org.qresfem.result;

/**
 * What only a maximum-likelihood fit has.
 *
 * @param freeParameters the number of parameters estimated
 * @param aic Akaike's criterion
 * @param bic the Bayesian information criterion
 * @param icl the integrated classification likelihood
 */
public record Maximum(int freeParameters, double aic, double bic, double icl) {}
