package org.qresfem.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.qresfem.BadInputException;
import org.qresfem.numerics.LogMath;

/**
 * SFEM of one treatment with multinomial-logit shares: subject i plays s with probability in
 * proportion to baselineₛ · exp(Σₖ bₛₖ(xᵢₖ − x̄ₖ)), where b is 0 for the first strategy. The
 * baseline is thus the shares of a subject with the treatment's mean covariates.
 */
public final class SfemCovariates extends Model {
  /** The shares at the mean covariates. */
  public static final String BASELINE = "baseline";

  /** The b of each strategy but the first, and within it of each covariate. */
  public static final String COEFFICIENTS = "coefficients";

  private final double[] means;

  SfemCovariates(Problem problem) {
    super(
        problem,
        List.of(
            Parameter.epsilon(problem.prior()),
            Parameter.simplex(BASELINE, problem.anyArm().strategyNames(), problem.prior()),
            coefficients(problem.anyArm(), problem.prior()),
            Parameter.mixing(problem.anyArm())));
    Arm arm = problem.anyArm();
    means =
        IntStream.range(0, arm.covariates().size())
            .mapToDouble(k -> StatUtils.mean(column(arm, k)))
            .toArray();
  }

  /** The prior of b is scaled by the covariate's sample sd, so that its units do not matter. */
  private static Parameter coefficients(Arm arm, Prior prior) {
    int count = arm.covariates().size();
    if (count == 0) {
      throw new BadInputException(
          "Model sfem-covariates needs covariates. Name their columns with --covariates.");
    }
    double[] sds = new double[(arm.strategies().size() - 1) * count];
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < sds.length; i++) {
      String covariate = arm.covariates().get(i % count);
      double[] column = column(arm, i % count);
      if (!(StatUtils.max(column) > StatUtils.min(column))) {
        throw new BadInputException(
            "Covariate "
                + covariate
                + " is the same for every subject of treatment "
                + arm.name()
                + ", so its effect there cannot be estimated. Drop it, or drop the treatment with --where.");
      }
      sds[i] = prior.coefficientSd() / Math.sqrt(StatUtils.variance(column));
      labels.add(arm.strategies().get(1 + i / count).name() + "," + covariate);
    }
    return Parameter.normal(COEFFICIENTS, labels, sds);
  }

  private static double[] column(Arm arm, int covariate) {
    Scores scores = arm.scores();
    return IntStream.range(0, scores.subjects())
        .mapToDouble(i -> scores.pattern(scores.patternOf(i)).covariates()[covariate])
        .sorted()
        .toArray();
  }

  /** The average of the subjects' probabilities. */
  @Override
  public double[] logShares(double[] values, Arm arm) {
    Scores scores = arm.scores();
    Function<Tally, double[]> subject = logit(values);
    double[] shares = new double[arm.strategies().size()];
    for (int p = 0; p < scores.patterns(); p++) {
      double[] logs = subject.apply(scores.pattern(p));
      for (int s = 0; s < shares.length; s++) {
        shares[s] += Math.exp(logs[s]) * scores.weight(p) / scores.subjects();
      }
    }
    return LogMath.log(shares);
  }

  @Override
  Function<Tally, double[]> subjectLogShares(double[] values, double[] population) {
    return logit(values);
  }

  private Function<Tally, double[]> logit(double[] values) {
    double[] logBaseline = LogMath.log(layout().vector(values, BASELINE));
    double[] slopes = layout().vector(values, COEFFICIENTS);
    return tally -> {
      double[] logs = logBaseline.clone();
      for (int i = 0; i < slopes.length; i++) {
        int k = i % means.length;
        logs[1 + i / means.length] += slopes[i] * (tally.covariates()[k] - means[k]);
      }
      return LogMath.normalize(logs);
    };
  }
}
