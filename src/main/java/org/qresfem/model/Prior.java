package org.qresfem.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qresfem.support.Ordered;

/**
 * The priors of all models. Each model uses those of the parameters that it has.
 *
 * @param lambda the prior of the precision λ
 * @param trembleAlpha α of the tremble's Beta(α, β), which is cut off at 0.5
 * @param trembleBeta its β
 * @param shareConcentration the parameter of the symmetric Dirichlet on free shares
 * @param kappa the prior of the concentration of subjects' trembles
 * @param tau the prior of the mean level of reasoning
 * @param coefficientSd the sd of the effect on log odds of one sd of a covariate
 */
public record Prior(
    LogNormal lambda,
    double trembleAlpha,
    double trembleBeta,
    double shareConcentration,
    LogNormal kappa,
    LogNormal tau,
    double coefficientSd) {

  /** The priors in {@code priors/default.json}; those of λ, ε and the shares are Bland's (2025). */
  public static final Prior DEFAULT =
      new Prior(
          new LogNormal(1.15, 1.76), 1, 1, 1, new LogNormal(2.3, 1.5), new LogNormal(0.4, 0.75), 1);

  /** A positive parameter whose logarithm is normal. */
  public record LogNormal(double logMean, double logSd) {
    private Map<String, Double> describe() {
      return pair("log_mean", logMean, "log_sd", logSd);
    }
  }

  /** The same priors but for that of λ. */
  public Prior withLambda(LogNormal other) {
    return new Prior(
        other, trembleAlpha, trembleBeta, shareConcentration, kappa, tau, coefficientSd);
  }

  /** Every number, under the keys of a prior file. */
  public Map<String, Map<String, Double>> describe() {
    Map<String, Map<String, Double>> all = new LinkedHashMap<>();
    all.put("lambda", lambda.describe());
    all.put("epsilon", pair("alpha", trembleAlpha, "beta", trembleBeta));
    all.put("shares", Map.of("concentration", shareConcentration));
    all.put("kappa", kappa.describe());
    all.put("tau", tau.describe());
    all.put("coefficients", Map.of("sd", coefficientSd));
    return Ordered.copyOf(all);
  }

  private static Map<String, Double> pair(String first, double x, String second, double y) {
    return Ordered.byPosition(List.of(first, second), i -> i == 0 ? x : y);
  }
}
