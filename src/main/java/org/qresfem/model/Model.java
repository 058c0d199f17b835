package org.qresfem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.qresfem.Density;
import org.qresfem.model.part.Constraint;
import org.qresfem.model.part.Parameter;
import org.qresfem.model.part.Persistence;
import org.qresfem.model.part.Trembles;
import org.qresfem.model.part.Values;
import org.qresfem.model.persistence.StrategyPaths;
import org.qresfem.model.shares.CovariateShares;
import org.qresfem.model.shares.Equilibria;
import org.qresfem.model.shares.FreeShares;
import org.qresfem.model.shares.QreShares;
import org.qresfem.model.shares.Tastes;
import org.qresfem.model.trembles.CommonTrembles;
import org.qresfem.model.trembles.OwnTrembles;
import org.qresfem.model.trembles.RateClasses;
import org.qresfem.model.trembles.TrembleRates;
import org.qresfem.numerics.LogMath;
import org.qresfem.support.Parallel;

/**
 * A model of some treatments, made of its label's three parts. Its likelihood is the sum over
 * subjects of what {@link #likelihood} gives, which is also what cross-validation, classification,
 * predictive checks and simulation use.
 */
public final class Model implements Density {
  private static final double[][] NO_PAYOFFS = new double[0][];
  private static final double[] NO_MIXING = new double[0];
  private static final double[] TRIAL_TREMBLES = {
    0.002, 0.01, 0.02, 0.035, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3, 0.4
  };
  private static final double[] TRIAL_PRECISIONS = {
    0.1, 0.3, 1, 2, 3, 5, 7, 10, 14, 20, 30, 60, 200
  };

  private final ModelLabel label;
  private final List<PreparedTreatment> treatments;
  private final List<PreparedTreatment> predicted;
  private final Priors priors;
  private final Layout layout;
  private final List<Parameter> trembleParameters;
  private final FreeStates freeStates;
  private final int strategies;

  private volatile double @Nullable [] start;

  Model(
      ModelLabel label,
      List<PreparedTreatment> treatments,
      List<PreparedTreatment> predicted,
      Priors priors) {
    this.label = label;
    this.treatments = List.copyOf(treatments);
    this.predicted = List.copyOf(predicted);
    this.priors = priors;
    PreparedTreatment any = anyTreatment();
    freeStates = any.freeStates();
    strategies = any.strategies().size();
    trembleParameters = label.trembles().parameters(any);
    List<Parameter> parameters = new ArrayList<>();
    label.parts().forEach(part -> parameters.addAll(part.parameters(any)));
    parameters.addAll(freeStates.parameters());
    // Results list λ first.
    parameters.sort(Comparator.comparing(parameter -> !parameter.name().equals(Tastes.LAMBDA)));
    layout = new Layout(parameters, priors);
  }

  /** The parts. */
  public ModelLabel label() {
    return label;
  }

  /** The treatments that it learns from: one, if they would share no parameters. */
  public List<PreparedTreatment> treatments() {
    return treatments;
  }

  /** The treatments whose shares it predicts without seeing their choices. */
  public List<PreparedTreatment> predicted() {
    return predicted;
  }

  /** The treatments whose shares are wanted: the predicted ones if there are any, or else all. */
  public List<PreparedTreatment> reported() {
    return predicted.isEmpty() ? treatments : predicted;
  }

  /** The treatments that it learns from, then those that it predicts. */
  public List<PreparedTreatment> all() {
    return Stream.concat(treatments.stream(), predicted.stream()).toList();
  }

  /** One of the treatments, for what they all have in common. */
  public PreparedTreatment anyTreatment() {
    return reported().get(0);
  }

  /** The priors that the user chose. */
  public Priors priors() {
    return priors;
  }

  /** The parameters. */
  public Layout layout() {
    return layout;
  }

  /** Those of the parameters that belong to the trembles. */
  public List<Parameter> trembleParameters() {
    return trembleParameters;
  }

  /** The number of the trembles' values that are rates. They lie together in the layout. */
  public int rateCount() {
    return trembleParameters.stream()
        .filter(parameter -> parameter.constraint().kind() == Constraint.Kind.INTERVAL)
        .mapToInt(parameter -> parameter.elementNames().size())
        .sum();
  }

  /** Where the trembles' values begin. */
  public int firstRate() {
    return layout.offset(trembleParameters.get(0).name());
  }

  /** Refuses, before any long work, data or strategies that a part cannot take. */
  public void check() {
    double[] values = layout.start();
    Parallel.map(all(), t -> likelihood(values, t, logShares(values, t)));
  }

  /** A treatment's choices, counted as this model's parts need them. */
  public SubjectPatterns patterns(PreparedTreatment treatment) {
    return treatment.patterns(label);
  }

  /** The tremble rates at some values. */
  public TrembleRates rates(double[] values) {
    return new TrembleRates(label.trembles(), layout.named(values), strategies);
  }

  private double[][] payoffs(TrembleRates rates, PreparedTreatment treatment) {
    return label.needsPayoffs() ? treatment.payoffs(rates.means()) : NO_PAYOFFS;
  }

  /** The log shares that the {@link Shares} part gives a treatment. They can be costly. */
  public double[] logShares(double[] values, PreparedTreatment treatment) {
    return logShares(values, List.of(treatment))[0];
  }

  /** The same for each of some treatments, which is quicker than one at a time. */
  public double[][] logShares(double[] values, List<PreparedTreatment> wanted) {
    return logShares(layout.named(values), rates(values), wanted);
  }

  private double[][] logShares(Values named, TrembleRates rates, List<PreparedTreatment> wanted) {
    PayoffMatrices matrices = new PayoffMatrices(rates.means());
    double[][] logShares = new double[wanted.size()][];
    for (int t = 0; t < logShares.length; t++) {
      double[][] payoffs = label.needsPayoffs() ? matrices.of(wanted.get(t)) : NO_PAYOFFS;
      logShares[t] = label.shares().logShares(named, wanted.get(t), payoffs);
    }
    return logShares;
  }

  /**
   * The shares that are reported, given the {@link #logShares}. Where subjects differ in their
   * covariates or change strategy, they are the mean over subjects and supergames of each one's
   * probabilities before the choices are seen.
   */
  public double[] reportedShares(double[] values, PreparedTreatment treatment, double[] logShares) {
    return label.keepsStrategies() && !label.usesCovariates()
        ? LogMath.exp(logShares)
        : likelihood(values, treatment, logShares).meanShares(patterns(treatment).weights());
  }

  /** A treatment's likelihood, given its {@link #logShares}. */
  public Likelihood likelihood(double[] values, PreparedTreatment treatment, double[] logShares) {
    return likelihood(values, rates(values), treatment, logShares);
  }

  /** The likelihood that a treatment would have if subjects kept strategies with these shares. */
  public Mixture mixture(double[] values, PreparedTreatment treatment, double[] logShares) {
    return new Mixture(patterns(treatment), logShares, null, rates(values), mixing(values));
  }

  private double[] mixing(double[] values) {
    return freeStates.size() == 0
        ? NO_MIXING
        : freeStates.probabilities(layout.vector(values, FreeStates.MIXING));
  }

  private Likelihood likelihood(
      double[] values, TrembleRates rates, PreparedTreatment treatment, double[] logShares) {
    Values named = layout.named(values);
    UnaryOperator<double[]> individual =
        label.shares() instanceof CovariateShares rule ? rule.individual(named, treatment) : null;
    Mixture mixture =
        new Mixture(patterns(treatment), logShares, individual, rates, mixing(values));
    if (label.keepsStrategies()) {
      return mixture;
    }
    Persistence persistence = label.persistence();
    return new StrategyPaths(
        mixture,
        persistence,
        named,
        persistence.needsPayoffs() ? payoffs(rates, treatment) : NO_PAYOFFS);
  }

  /** The likelihood of each treatment that the model learns from. */
  public List<Likelihood> likelihoods(double[] values) {
    TrembleRates rates = rates(values);
    double[][] logShares = logShares(layout.named(values), rates, treatments);
    List<Likelihood> all = new ArrayList<>();
    for (int t = 0; t < logShares.length; t++) {
      all.add(likelihood(values, rates, treatments.get(t), logShares[t]));
    }
    return all;
  }

  /** The log likelihood of the treatments that the model learns from. */
  public double logLikelihood(double[] values) {
    double total = 0;
    for (Likelihood likelihood : likelihoods(values)) {
      total += likelihood.logLikelihood();
    }
    return total;
  }

  /** Whether the shares lie on a branch of equilibria, which can fold and then jumps in λ. */
  public boolean hasBranches() {
    return label.shares() instanceof QreShares;
  }

  /**
   * A treatment's whole branch at these values, whatever their λ, for a model that {@link
   * #hasBranches}.
   *
   * @param again whether it is worth remembering, because it will be asked for again
   */
  public Equilibria branch(double[] values, PreparedTreatment treatment, boolean again) {
    return ((QreShares) label.shares())
        .branch(layout.named(values), treatment, rates(values).means(), again);
  }

  /** The same branch, but only as far as a precision. */
  public Equilibria branchUpTo(double precision, double[] values, PreparedTreatment treatment) {
    double[][] payoffs = payoffs(rates(values), treatment);
    return Equilibria.upTo(
        precision,
        payoffs,
        ((QreShares) label.shares()).logBase(layout.named(values), payoffs.length));
  }

  /** For each of some treatments, where the shares on that part of its branch jump. */
  public List<double[]> jumpsUpTo(
      double precision, double[] values, List<PreparedTreatment> wanted) {
    double[][] rates = rates(values).means();
    PayoffMatrices matrices = new PayoffMatrices(rates);
    double[] logBase = ((QreShares) label.shares()).logBase(layout.named(values), rates.length);
    return wanted.stream()
        .map(treatment -> Equilibria.jumpsUpTo(precision, matrices.of(treatment), logBase))
        .toList();
  }

  /** Whether the parameters are just λ and one ε, on branches, so that a grid can hold them. */
  public boolean suitsGrid() {
    return hasBranches()
        && label.keepsStrategies()
        && label.trembles() instanceof CommonTrembles
        && layout.size() == 2;
  }

  /**
   * The classes of tremble rate, if the likelihood is a plain mixture whose shares are free or
   * follow covariates, so that EM can climb it. Gibbs sampling needs the shares free and no κ.
   */
  public Optional<RateClasses> rateClassesOfFreeMixture() {
    Trembles means = label.trembles() instanceof OwnTrembles own ? own.means() : label.trembles();
    boolean free = label.shares() instanceof FreeShares || label.usesCovariates();
    return free
            && !label.predicts()
            && label.keepsStrategies()
            && means instanceof RateClasses classes
        ? Optional.of(classes)
        : Optional.empty();
  }

  @Override
  public int dimension() {
    return layout.dimension();
  }

  @Override
  public double logDensity(double[] point) {
    double[] values = layout.constrain(point);
    double logPrior = layout.logPrior(values) + layout.logJacobian(point);
    // Far out in a tail a value overflows, or rounds onto its bound.
    double total = Double.isFinite(logPrior) ? logPrior + logLikelihood(values) : Double.NaN;
    return Double.isNaN(total) ? Double.NEGATIVE_INFINITY : total;
  }

  /** The parameters' own starting values, with the best of a few trembles and precisions. */
  @Override
  public double[] start() {
    double[] known = start;
    if (known == null) {
      double[] values = layout.start();
      for (Parameter parameter : trembleParameters) {
        if (parameter.constraint().kind() == Constraint.Kind.INTERVAL) {
          improve(values, parameter, TRIAL_TREMBLES);
        }
      }
      if (layout.has(Tastes.LAMBDA)) {
        improve(values, layout.parameter(Tastes.LAMBDA), TRIAL_PRECISIONS);
      }
      known = layout.unconstrain(values);
      start = known;
    }
    return known.clone();
  }

  /** A point from the prior, but with the trembles of {@link #start}, from which to seek a mode. */
  public double[] scatteredStart(RandomGenerator random) {
    double[] point = layout.unconstrain(layout.draw(random));
    double[] own = start();
    for (int i = 0; i < point.length; i++) {
      point[i] =
          trembleParameters.contains(layout.parameterOfCoordinate(i))
              ? own[i] + random.nextGaussian() / 2
              : point[i];
    }
    return point;
  }

  private void improve(double[] values, Parameter parameter, double[] trials) {
    int from = layout.offset(parameter.name());
    int to = from + parameter.elementNames().size();
    double[] trial = values.clone();
    double best = logDensity(layout.unconstrain(values));
    for (double value : trials) {
      Arrays.fill(trial, from, to, value);
      double density = logDensity(layout.unconstrain(trial));
      if (density > best) {
        best = density;
        Arrays.fill(values, from, to, value);
      }
    }
  }
}
