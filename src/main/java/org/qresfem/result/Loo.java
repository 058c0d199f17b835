package org.qresfem.result;

import java.util.List;

/**
 * Leave-one-subject-out cross-validation by Pareto-smoothed importance sampling.
 *
 * @param elpd the expected log predictive density, summed over subjects
 * @param se its standard error
 * @param effectiveParameters the effective number of parameters
 * @param pointwise each subject's term, in the order of the fit's treatments and their subjects
 * @param paretoK each subject's Pareto k; above 0.7 the term is unreliable, and NaN marks a term
 *     that is exact
 */
public record Loo(
    double elpd,
    double se,
    double effectiveParameters,
    List<Double> pointwise,
    List<Double> paretoK) {
  /** Copies the collections. */
  public Loo {
    pointwise = List.copyOf(pointwise);
    paretoK = List.copyOf(paretoK);
  }
}
