package org.qresfem.study.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qresfem.ComputationException;
import org.qresfem.Progress;
import org.qresfem.engine.Engine;
import org.qresfem.engine.Sample;
import org.qresfem.engine.Sampling;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.Priors;
import org.qresfem.posterior.ImportanceSampler.Chains;
import org.qresfem.result.BaselineScore;
import org.qresfem.result.Comparison;
import org.qresfem.result.DrawTable;
import org.qresfem.result.Estimate;
import org.qresfem.result.Fit;
import org.qresfem.result.HeldOut;
import org.qresfem.result.Scope;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/**
 * Runs the Bayesian fits of some models and compares them.
 *
 * @param models each model with its treatments, in order
 * @param priors the priors
 * @param engine the engine
 * @param seed the seed of the whole study
 * @param sampling what to ask of the engine for the fit with a label and a seed
 * @param level the level of the intervals
 * @param progress hears of each finished fit
 */
public record BayesianStudy(
    Map<ModelLabel, List<PreparedTreatment>> models,
    Priors priors,
    Engine engine,
    Seed seed,
    BiFunction<String, Seed, Sampling> sampling,
    double level,
    Progress progress) {

  /** What a study found. */
  public record Outcomes(
      List<Fit> fits,
      List<Comparison> comparisons,
      List<HeldOut> heldOut,
      List<DrawTable> draws,
      List<BaselineScore> contest) {}

  private record Done(Fit fit, DrawTable draws) {}

  /** Fits each model with each scope, leaving out one treatment at a time. */
  public Outcomes run(Set<Scope> scopes) {
    List<PreparedTreatment> preparedTreatments = models.values().iterator().next();
    return run(
        scopes,
        TreatmentGroups.each(preparedTreatments.stream().map(PreparedTreatment::name).toList()));
  }

  /**
   * Fits each model with each scope. Left-out fits need the pooled ones.
   *
   * @param groups the treatments that are left out together, by the name of their group
   */
  private Outcomes run(Set<Scope> scopes, Map<String, List<String>> groups) {
    List<Supplier<Done>> work = new ArrayList<>();
    models.forEach(
        (kind, preparedTreatments) -> work.addAll(work(kind, preparedTreatments, scopes, groups)));
    List<Done> done = new ArrayList<>();
    List<Estimate> oneTremble = new ArrayList<>();
    Parallel.both(
        () -> done.addAll(Parallel.map(work.size(), "Fitting", progress, i -> work.get(i).get())),
        () -> oneTremble(scopes).ifPresent(oneTremble::add));
    List<Fit> fits = new ArrayList<>();
    for (ModelLabel kind : models.keySet()) {
      List<Fit> own =
          done.stream().map(Done::fit).filter(fit -> fit.model().equals(kind.text())).toList();
      if (!kind.predicts() && scopes.contains(Scope.POOLED)) {
        fits.add(Fits.sideBySide(own));
      }
      if (kind.predicts() || !scopes.equals(Set.of(Scope.POOLED))) {
        fits.addAll(own);
      }
    }
    return new Outcomes(
        fits,
        comparisons(fits, oneTremble.isEmpty() ? null : oneTremble.get(0)),
        heldOut(fits, groups),
        done.stream().map(Done::draws).toList(),
        List.of());
  }

  /** The pooled and left-out fits, scored against baselines. It may add to the warnings. */
  public Outcomes contest(Map<String, List<String>> groups, List<String> warnings) {
    Outcomes found = run(Set.of(Scope.POOLED, Scope.LEFT_OUT), groups);
    return new Outcomes(
        found.fits(),
        found.comparisons(),
        found.heldOut(),
        found.draws(),
        new Contest(this, found.fits(), groups).scores(warnings));
  }

  /** The fits of a model. What left-out fits share is computed here, and the rest later. */
  private List<Supplier<Done>> work(
      ModelLabel kind,
      List<PreparedTreatment> preparedTreatments,
      Set<Scope> scopes,
      Map<String, List<String>> groups) {
    List<Supplier<Done>> work = new ArrayList<>();
    List<Supplier<Done>> leftOut = new ArrayList<>();
    if (kind.predicts() && scopes.contains(Scope.POOLED)) {
      Task pooled = Task.pooled(kind, preparedTreatments, priors);
      List<Task> parts =
          scopes.contains(Scope.LEFT_OUT)
              ? groups.values().stream().map(names -> Task.without(names, pooled.model())).toList()
              : List.of();
      boolean shares =
          !parts.isEmpty()
              && engine instanceof EmbeddedEngine
              && !pooled.model().suitsGrid()
              && asked(pooled).warmup().isEmpty();
      Posterior whole = shares ? sample(pooled) : null;
      work.add(() -> finish(pooled, whole == null ? sample(pooled) : whole));
      List<Optional<Chains>> shared =
          whole == null
              ? Collections.nCopies(parts.size(), Optional.empty())
              : SharedFits.of(whole, parts, pooled.seed(seed));
      for (int k = 0; k < parts.size(); k++) {
        Task part = parts.get(k);
        Optional<Chains> own = shared.get(k);
        leftOut.add(
            () ->
                finish(
                    part,
                    own.map(
                            c ->
                                Posterior.of(
                                    part.model(), engine.name(), c.points(), c.logIntegral()))
                        .orElseGet(() -> sample(part))));
      }
    }
    if (!kind.predicts() || scopes.contains(Scope.TREATMENT)) {
      for (PreparedTreatment prepared : preparedTreatments) {
        Task alone = Task.alone(kind, prepared, priors);
        work.add(() -> finish(alone, sample(alone)));
      }
    }
    work.addAll(leftOut);
    return work;
  }

  private Sampling asked(Task task) {
    return sampling.apply(task.label(), task.seed(seed));
  }

  private Posterior sample(Task task) {
    Sampling asked = asked(task);
    return task.named(
        () -> {
          Sample sample = engine.sample(task.model(), asked);
          return sample instanceof Posterior complete
              ? complete
              : Posterior.fromPoints(
                      task.model(), engine.name(), checked(sample, task), new Seed(asked.seed()))
                  .noting(Map.of(), sample.warnings());
        });
  }

  private Done finish(Task task, Posterior posterior) {
    return task.named(
        () -> {
          Quantities quantities = new Quantities(posterior, task.scope(), level);
          return new Done(Fits.of(posterior, quantities, new Seed(asked(task).seed())), quantities);
        });
  }

  private double[][][] checked(Sample sample, Task task) {
    double[][][] points = sample.points();
    boolean regular = points.length > 0;
    for (double[][] chain : points) {
      regular &= chain.length == points[0].length;
      for (double[] point : chain) {
        regular &=
            point.length == task.model().dimension()
                && Arrays.stream(point).allMatch(Double::isFinite);
      }
    }
    if (!regular) {
      throw new ComputationException(
          "Engine "
              + engine.name()
              + " did not return equally long chains of finite points with "
              + task.model().dimension()
              + " coordinates.");
    }
    return points;
  }

  /** SFEM's marginal likelihood with one tremble, where a pooled fit can be set against it. */
  private Optional<Estimate> oneTremble(Set<Scope> scopes) {
    List<PreparedTreatment> treatments = models.getOrDefault(ModelLabel.SFEM, List.of());
    return treatments.size() > 1
            && scopes.contains(Scope.POOLED)
            && models.keySet().stream().anyMatch(ModelLabel::predicts)
        ? CommonTremble.logMarginal(treatments, priors, seed.child("one tremble"))
        : Optional.empty();
  }

  /** Each model against SFEM, or against the last model if SFEM is not among them. */
  private List<Comparison> comparisons(List<Fit> fits, @Nullable Estimate oneTremble) {
    List<ModelLabel> kinds = List.copyOf(models.keySet());
    String baseline =
        (kinds.contains(ModelLabel.SFEM) ? ModelLabel.SFEM : kinds.get(kinds.size() - 1)).text();
    List<Comparison> comparisons = new ArrayList<>();
    for (Fit fit : fits) {
      if (!fit.model().equals(baseline) && fit.scope() != Scope.LEFT_OUT) {
        boolean mixes = fit.scope() == Scope.POOLED && ModelLabel.named(fit.model()).predicts();
        find(fits, baseline, fit.scope(), fit.treatments().get(0).name())
            .map(other -> Comparisons.between(fit, other, mixes ? oneTremble : null))
            .ifPresent(comparisons::add);
      }
    }
    return comparisons;
  }

  private List<HeldOut> heldOut(List<Fit> fits, Map<String, List<String>> groups) {
    List<HeldOut> scores = new ArrayList<>();
    for (ModelLabel kind : models.keySet()) {
      groups.forEach(
          (name, members) ->
              find(fits, kind.text(), Scope.LEFT_OUT, members.get(0))
                  .map(
                      fit ->
                          Comparisons.heldOut(
                              name,
                              fit,
                              find(fits, kind.text(), Scope.POOLED, name).orElseThrow(),
                              alone(fits, ModelLabel.SFEM, members)))
                  .ifPresent(scores::add));
    }
    return scores;
  }

  /** A model's fits to each of some treatments alone, if it has them. */
  static List<Fit> alone(List<Fit> fits, ModelLabel kind, List<String> treatments) {
    return treatments.stream()
        .flatMap(name -> find(fits, kind.text(), Scope.TREATMENT, name).stream())
        .toList();
  }

  /** A model's pooled fit, or its fit with another scope that lists this treatment first. */
  static Optional<Fit> find(List<Fit> fits, String model, Scope scope, String treatment) {
    return fits.stream()
        .filter(fit -> fit.model().equals(model) && fit.scope() == scope)
        .filter(fit -> scope == Scope.POOLED || fit.treatments().get(0).name().equals(treatment))
        .findFirst();
  }
}
