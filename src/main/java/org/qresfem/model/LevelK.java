package org.qresfem.model;

import java.util.Arrays;
import java.util.List;
import org.qresfem.numerics.LogMath;

/**
 * A Poisson cognitive hierarchy over strategies. Level 0 picks one at random. Level k gives the
 * logit response softmax(λVm) to the mix m of all lower levels. Levels 0 to {@value #TOP_LEVEL}
 * have weights in proportion to τᵏ/k!.
 */
public final class LevelK extends Model {
  /** The Poisson rate of the levels. */
  public static final String TAU = "tau";

  /** The highest level. */
  public static final int TOP_LEVEL = 6;

  LevelK(Problem problem) {
    super(
        problem,
        List.of(
            Parameter.logNormal(Parameter.LAMBDA, problem.prior().lambda()),
            Parameter.epsilon(problem.prior()),
            Parameter.logNormal(TAU, problem.prior().tau())));
  }

  @Override
  public double[] logShares(double[] values, Arm arm) {
    double precision = layout().scalar(values, Parameter.LAMBDA);
    double logTau = Math.log(layout().scalar(values, TAU));
    double[][] payoffs = arm.payoffs(layout().scalar(values, Parameter.EPSILON));
    int n = payoffs.length;
    double[] logMass = new double[n];
    Arrays.fill(logMass, -Math.log(n));
    double logWeight = 0;
    for (int level = 1; level <= TOP_LEVEL; level++) {
      double[] lower = LogMath.exp(LogMath.normalize(logMass));
      double[] utilities = new double[n];
      for (int s = 0; s < n; s++) {
        for (int t = 0; t < n; t++) {
          utilities[s] += precision * payoffs[s][t] * lower[t];
        }
      }
      double[] response = LogMath.normalize(utilities);
      logWeight += logTau - Math.log(level);
      for (int s = 0; s < n; s++) {
        logMass[s] = LogMath.add(logMass[s], logWeight + response[s]);
      }
    }
    return LogMath.normalize(logMass);
  }
}
