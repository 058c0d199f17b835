package org.qresfem.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * Bland's QRE-SFEM: in each treatment the shares are the logit equilibrium ρ = softmax(λVρ) on the
 * principal branch. Where trembles differ between subjects, V is computed at their mean.
 */
public final class QreSfem extends Model {
  private QreSfem(Problem problem, List<Parameter> trembles) {
    super(
        problem,
        Stream.concat(
                Stream.of(Parameter.logNormal(Parameter.LAMBDA, problem.prior().lambda())),
                trembles.stream())
            .toList());
  }

  /** With one tremble rate for all subjects. */
  static QreSfem common(Problem problem) {
    return new QreSfem(problem, List.of(Parameter.epsilon(problem.prior())));
  }

  /** With a tremble rate for each subject. */
  static QreSfem withOwnTrembles(Problem problem) {
    return new QreSfem(problem, Parameter.ownTrembles(problem.prior()));
  }

  @Override
  public double[] logShares(double[] values, Arm arm) {
    double precision = layout().scalar(values, Parameter.LAMBDA);
    double tremble = layout().scalar(values, Parameter.EPSILON);
    return Equilibria.upTo(precision, arm, tremble).logShares(precision);
  }
}
