package org.qresfem.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.qresfem.model.Scores.FreeState;
import org.qresfem.numerics.Variates;

/**
 * A named scalar or vector in a model, with its prior. Priors keep all their constants.
 *
 * @param name its name in results and in the Stan program
 * @param labels a label for each element of a vector; none for a scalar
 * @param constraint the set it lives in
 * @param start a plausible value
 * @param logPrior the log prior density of a value
 * @param draw draws a value from the prior
 */
public record Parameter(
    String name,
    List<String> labels,
    Constraint constraint,
    double[] start,
    ToDoubleFunction<double[]> logPrior,
    Function<RandomGenerator, double[]> draw) {

  /** The precision of the logit response. */
  public static final String LAMBDA = "lambda";

  /** The tremble rate, or its mean over subjects. */
  public static final String EPSILON = "epsilon";

  /** The concentration of subjects' tremble rates about their mean. */
  public static final String KAPPA = "kappa";

  /** The strategies' shares, where they are free. */
  public static final String SHARES = "shares";

  /** The probability of cooperating in each free state. */
  public static final String MIXING = "mixing";

  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** The number of values. */
  public int size() {
    return start.length;
  }

  /** The name of each value: {@code lambda}, or {@code shares[AD]} and so on. */
  public List<String> elementNames() {
    return labels.isEmpty() && size() == 1
        ? List.of(name)
        : labels.stream().map(label -> name + "[" + label + "]").toList();
  }

  /** The log prior density of a scalar's unconstrained coordinate. */
  public double logPriorAt(double coordinate) {
    double[] point = {coordinate};
    return logPrior.applyAsDouble(constraint.constrain(point)) + constraint.logJacobian(point);
  }

  static Parameter logNormal(String name, Prior.LogNormal prior) {
    return new Parameter(
        name,
        List.of(),
        Constraint.POSITIVE,
        new double[] {Math.exp(prior.logMean())},
        value ->
            logNormalDensity(Math.log(value[0]) - prior.logMean(), prior.logSd())
                - Math.log(value[0]),
        random -> new double[] {Math.exp(prior.logMean() + prior.logSd() * random.nextGaussian())});
  }

  /** Beta(α, β) cut off at 0.5. */
  static Parameter epsilon(Prior prior) {
    double a = prior.trembleAlpha();
    double b = prior.trembleBeta();
    double below = Beta.regularizedBeta(0.5, a, b);
    double logConstant = -Beta.logBeta(a, b) - Math.log(below);
    return new Parameter(
        EPSILON,
        List.of(),
        Constraint.TREMBLE,
        new double[] {0.1},
        value -> logConstant + (a - 1) * Math.log(value[0]) + (b - 1) * Math.log1p(-value[0]),
        random ->
            new double[] {
              new BetaDistribution(random, a, b, 1e-14)
                  .inverseCumulativeProbability(below * random.nextDouble())
            });
  }

  /** The mean and the concentration of subjects' own tremble rates. */
  static List<Parameter> ownTrembles(Prior prior) {
    return List.of(epsilon(prior), logNormal(KAPPA, prior.kappa()));
  }

  /** A symmetric Dirichlet. */
  static Parameter simplex(String name, List<String> strategies, Prior prior) {
    int n = strategies.size();
    double alpha = prior.shareConcentration();
    double logConstant = Gamma.logGamma(n * alpha) - n * Gamma.logGamma(alpha);
    return new Parameter(
        name,
        strategies,
        Constraint.SIMPLEX,
        filled(n, 1.0 / n),
        value ->
            logConstant
                + (alpha == 1 ? 0 : (alpha - 1) * Arrays.stream(value).map(Math::log).sum()),
        random -> Variates.dirichlet(random, filled(n, alpha)));
  }

  /**
   * Uniform probabilities, labelled by strategy and by state, counted from 1. There may be none.
   */
  static Parameter mixing(Arm arm) {
    List<FreeState> free = arm.scores().freeStates();
    List<String> labels =
        free.stream()
            .map(f -> arm.strategies().get(f.strategy()).name() + "," + (f.state() + 1))
            .toList();
    return new Parameter(
        MIXING,
        labels,
        Constraint.PROBABILITY,
        filled(free.size(), 0.5),
        value -> 0,
        random -> free.stream().mapToDouble(state -> random.nextDouble()).toArray());
  }

  /** Independent normals about zero. */
  static Parameter normal(String name, List<String> labels, double[] sds) {
    return new Parameter(
        name,
        labels,
        Constraint.REAL,
        new double[sds.length],
        value -> {
          double total = 0;
          for (int i = 0; i < sds.length; i++) {
            total += logNormalDensity(value[i], sds[i]);
          }
          return total;
        },
        random -> Arrays.stream(sds).map(sd -> sd * random.nextGaussian()).toArray());
  }

  private static double logNormalDensity(double deviation, double sd) {
    double z = deviation / sd;
    return -z * z / 2 - Math.log(sd) - LOG_ROOT_TWO_PI;
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }
}
