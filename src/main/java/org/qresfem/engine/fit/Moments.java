package org.qresfem.engine.fit;

/**
 * Posterior means and standard deviations found by quadrature: those of the parameters, then those
 * of the shares in each reported treatment in turn.
 */
public record Moments(double[] means, double[] sds) {}
