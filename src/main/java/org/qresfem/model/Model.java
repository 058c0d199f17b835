package org.qresfem.model;

import java.util.List;
import java.util.function.Function;
import org.qresfem.Density;

/**
 * A model of some treatments. A subclass lists its parameters and says where the shares come from;
 * the likelihood and the posterior density follow here. Trembles differ between subjects if there
 * is a parameter {@code kappa}.
 */
public abstract class Model implements Density {
  private static final List<Double> TRIAL_TREMBLES =
      List.of(0.002, 0.01, 0.02, 0.035, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3, 0.4);
  private static final List<Double> TRIAL_PRECISIONS =
      List.of(0.1, 0.3, 1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 14.0, 20.0, 30.0, 60.0, 200.0);

  private final Problem problem;
  private final Layout layout;

  Model(Problem problem, List<Parameter> parameters) {
    this.problem = problem;
    this.layout = new Layout(parameters);
  }

  /** The treatments and priors. */
  public final Problem problem() {
    return problem;
  }

  /** The parameters. */
  public final Layout layout() {
    return layout;
  }

  /** The log of each strategy's share of a treatment's population, at these parameter values. */
  public abstract double[] logShares(double[] values, Arm arm);

  /** A subject's log probability of each strategy: by default, the population's. */
  Function<Tally, double[]> subjectLogShares(double[] values, double[] population) {
    return tally -> population;
  }

  /**
   * A treatment's likelihood, given its {@link #logShares}, which can be costly to compute again.
   */
  public final Mixture mixture(double[] values, Arm arm, double[] logShares) {
    double epsilon = layout.scalar(values, Parameter.EPSILON);
    Trembles trembles =
        layout.has(Parameter.KAPPA)
            ? Trembles.beta(
                epsilon, layout.scalar(values, Parameter.KAPPA), arm.scores().mostChoices())
            : Trembles.common(epsilon);
    return new Mixture(
        arm.scores(),
        subjectLogShares(values, logShares),
        trembles,
        layout.vector(values, Parameter.MIXING));
  }

  /** The log likelihood of the treatments that the model learns from. */
  public double logLikelihood(double[] values) {
    double total = 0;
    for (Arm arm : problem.arms()) {
      total += mixture(values, arm, logShares(values, arm)).logLikelihood();
    }
    return total;
  }

  @Override
  public final int dimension() {
    return layout.dimension();
  }

  @Override
  public final double logDensity(double[] point) {
    double[] values = layout.constrain(point);
    double logPrior = layout.logPrior(values) + layout.logJacobian(point);
    // Far out in a tail a value overflows, or rounds onto its bound.
    double total = Double.isFinite(logPrior) ? logPrior + logLikelihood(values) : Double.NaN;
    return Double.isNaN(total) ? Double.NEGATIVE_INFINITY : total;
  }

  /** The parameters' own starting values, with the best of a few trembles and precisions. */
  @Override
  public final double[] start() {
    double[] values = layout.start();
    improve(values, Parameter.EPSILON, TRIAL_TREMBLES);
    if (layout.has(Parameter.LAMBDA)) {
      improve(values, Parameter.LAMBDA, TRIAL_PRECISIONS);
    }
    return layout.unconstrain(values);
  }

  private void improve(double[] values, String name, List<Double> trials) {
    double[] trial = values.clone();
    double best = logDensity(layout.unconstrain(values));
    for (double value : trials) {
      trial[layout.offset(name)] = value;
      double density = logDensity(layout.unconstrain(trial));
      if (density > best) {
        best = density;
        values[layout.offset(name)] = value;
      }
    }
  }
}
