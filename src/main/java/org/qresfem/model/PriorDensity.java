package org.qresfem.model;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.qresfem.model.part.Parameter;
import org.qresfem.model.part.Prior;
import org.qresfem.numerics.LogMath;
import org.qresfem.numerics.Variates;

/** A parameter's prior as a density with all its constants, and as a source of draws. */
public final class PriorDensity {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private final Parameter parameter;
  private final Prior prior;
  private final int size;
  private final double upper;

  /** The factor by which a beta prior is stretched. */
  private final double stretch;

  /** The mass of a beta prior that is left when it is cut off. */
  private final double kept;

  private final double logConstant;

  PriorDensity(Parameter parameter, Prior prior) {
    this.parameter = parameter;
    this.prior = prior;
    size = Math.max(1, parameter.labels().size());
    upper = parameter.constraint().upper();
    stretch = Math.max(1, upper);
    if (prior instanceof Prior.Beta p) {
      kept = upper < 1 ? Beta.regularizedBeta(upper, p.alpha(), p.beta()) : 1;
      logConstant = -size * (Beta.logBeta(p.alpha(), p.beta()) + Math.log(kept * stretch));
    } else if (prior instanceof Prior.Dirichlet p) {
      int n = parameter.constraint().length();
      kept = 1;
      logConstant =
          size * (Gamma.logGamma(n * p.concentration()) / n - Gamma.logGamma(p.concentration()));
    } else {
      kept = 1;
      logConstant = -size * LOG_ROOT_TWO_PI;
    }
  }

  /** The prior in force. */
  public Prior prior() {
    return prior;
  }

  /** The log density of the parameter's values, which begin at an offset. */
  double log(double[] values, int offset) {
    double total = logConstant;
    for (int i = 0; i < size; i++) {
      double x = values[offset + i];
      if (prior instanceof Prior.Normal p) {
        total += logNormal(x - p.mean() / unit(i), p.sd() / unit(i));
      } else if (prior instanceof Prior.LogNormal p) {
        total += logNormal(Math.log(x) - p.logMean(), p.logSd()) - Math.log(x);
      } else if (prior instanceof Prior.Beta p) {
        total +=
            (p.alpha() - 1) * Math.log(x / stretch) + (p.beta() - 1) * LogMath.log1p(-x / stretch);
      } else if (prior instanceof Prior.Dirichlet p && p.concentration() != 1) {
        total += (p.concentration() - 1) * Math.log(x);
      }
    }
    return total;
  }

  /** The log density of a scalar's unconstrained coordinate. */
  public double logAt(double coordinate) {
    Transform transform = new Transform(parameter.constraint());
    return log(new double[] {transform.value(coordinate)}, 0)
        + transform.logJacobian(new double[] {coordinate}, 0, 1);
  }

  private static double logNormal(double deviation, double sd) {
    double z = deviation / sd;
    return -z * z / 2 - Math.log(sd);
  }

  private double unit(int element) {
    return parameter.units().isEmpty() ? 1 : parameter.units().get(element);
  }

  /** The quantile of a scalar. */
  public double quantile(double probability) {
    if (prior instanceof Prior.Beta p) {
      BetaDistribution beta = new BetaDistribution(null, p.alpha(), p.beta(), 1e-14);
      return Math.min(upper, stretch * beta.inverseCumulativeProbability(kept * probability));
    }
    return at(new NormalDistribution(null, 0, 1).inverseCumulativeProbability(probability), 0);
  }

  /** An element of a normal or log-normal prior at a standard normal deviate. */
  private double at(double z, int element) {
    return prior instanceof Prior.LogNormal p
        ? Math.exp(p.logMean() + p.logSd() * z)
        : (((Prior.Normal) prior).mean() + ((Prior.Normal) prior).sd() * z) / unit(element);
  }

  /** Values drawn from the prior. */
  public double[] draw(RandomGenerator random) {
    double[] values = new double[size];
    int n = parameter.constraint().length();
    for (int i = 0; i < size; i += n) {
      if (prior instanceof Prior.Dirichlet p) {
        double[] concentrations = new double[n];
        Arrays.fill(concentrations, p.concentration());
        System.arraycopy(Variates.dirichlet(random, concentrations), 0, values, i, n);
      } else if (prior instanceof Prior.Beta p) {
        boolean uniform = p.alpha() == 1 && p.beta() == 1;
        values[i] = uniform ? upper * random.nextDouble() : quantile(random.nextDouble());
      } else {
        values[i] = at(random.nextGaussian(), i);
      }
    }
    return values;
  }

  /** Plausible values. An interval that ends below 1 holds a rate of errors, which is small. */
  double[] start() {
    double[] values = new double[size];
    Arrays.setAll(
        values,
        i ->
            switch (prior.kind()) {
              case REAL, POSITIVE -> at(0, i);
              case INTERVAL -> upper < 1 ? upper / 5 : upper / 2;
              case SIMPLEX -> 1.0 / parameter.constraint().length();
            });
    return values;
  }
}
