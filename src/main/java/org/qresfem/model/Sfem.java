package org.qresfem.model;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.numerics.LogMath;

/** The classic SFEM of one treatment: the shares are free. */
public final class Sfem extends Model {
  private Sfem(Problem problem, List<Parameter> trembles) {
    super(problem, parameters(problem, trembles));
  }

  /** With one tremble rate for all subjects. */
  static Sfem common(Problem problem) {
    return new Sfem(problem, List.of(Parameter.epsilon(problem.prior())));
  }

  /** With a tremble rate for each subject. */
  static Sfem withOwnTrembles(Problem problem) {
    return new Sfem(problem, Parameter.ownTrembles(problem.prior()));
  }

  private static List<Parameter> parameters(Problem problem, List<Parameter> trembles) {
    Arm arm = problem.anyArm();
    List<Parameter> all = new ArrayList<>(trembles);
    all.add(Parameter.simplex(Parameter.SHARES, arm.strategyNames(), problem.prior()));
    all.add(Parameter.mixing(arm));
    return all;
  }

  @Override
  public double logLikelihood(double[] values) {
    if (layout().has(Parameter.KAPPA)) {
      return super.logLikelihood(values);
    }
    double[] shares = layout().vector(values, Parameter.SHARES);
    return new ShareLikelihood(
            problem().anyArm(),
            layout().scalar(values, Parameter.EPSILON),
            layout().vector(values, Parameter.MIXING))
        .at(shares, LogMath.log(shares));
  }

  @Override
  public double[] logShares(double[] values, Arm arm) {
    return LogMath.log(layout().vector(values, Parameter.SHARES));
  }
}
