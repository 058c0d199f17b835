package org.qresfem.study.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.qresfem.engine.fit.Draw;
import org.qresfem.engine.fit.Posterior;
import org.qresfem.engine.fit.TreatmentSummary;
import org.qresfem.model.Likelihood;
import org.qresfem.model.Model;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.posterior.PsisLoo;
import org.qresfem.result.Estimate;
import org.qresfem.result.Fit;
import org.qresfem.result.Loo;
import org.qresfem.result.Scope;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentFit;
import org.qresfem.support.Ordered;
import org.qresfem.support.Parallel;
import org.qresfem.support.Seed;

/** Turns a posterior into the fit that is reported. */
final class Fits {
  private static final int SUBJECT_DRAWS = 2000;

  /** Paths of strategies cost far more at each draw. */
  private static final int PATH_DRAWS = 1000;

  private static final int SAVED_POOLED_DRAWS = 2000;
  private static final int SAVED_TREATMENT_DRAWS = 500;

  private final Posterior posterior;
  private final Model model;
  private final Scope scope;
  private final Quantities quantities;
  private final List<Summary> summaries;
  private final List<PsisLoo.Term> looTerms = new ArrayList<>();

  private Fits(Posterior posterior, Quantities quantities) {
    this.posterior = posterior;
    this.model = posterior.model();
    this.scope = quantities.scope();
    this.quantities = quantities;
    summaries = Parallel.map(quantities.columns().size(), quantities::summary);
  }

  static Fit of(Posterior posterior, Quantities quantities, Seed seed) {
    return new Fits(posterior, quantities).assemble(seed);
  }

  /** The pooled fit of a model whose treatments have nothing in common: their fits side by side. */
  static Fit sideBySide(List<Fit> parts) {
    Estimate marginal =
        parts.stream().anyMatch(part -> part.logMarginalLikelihood() == null)
            ? null
            : Comparisons.sum(parts);
    List<Loo> loos = parts.stream().map(Fit::loo).filter(Objects::nonNull).toList();
    List<Double> pointwise = loos.stream().flatMap(loo -> loo.pointwise().stream()).toList();
    Loo summed =
        PsisLoo.total(pointwise.stream().map(elpd -> new PsisLoo.Term(elpd, elpd, 0)).toList());
    Loo loo =
        new Loo(
            summed.elpd(),
            summed.se(),
            loos.stream().mapToDouble(Loo::effectiveParameters).sum(),
            pointwise,
            loos.stream().flatMap(part -> part.paretoK().stream()).toList(),
            loos.stream().mapToDouble(Loo::paretoLimit).min().orElse(Double.NaN));
    return new Fit(
        parts.get(0).model(),
        Scope.POOLED,
        String.join(" and ", parts.stream().map(Fit::engine).distinct().toList()),
        marginal,
        Double.NaN,
        null,
        Map.of(),
        parts.stream().flatMap(part -> part.treatments().stream()).toList(),
        loos.size() < parts.size() ? null : loo,
        Map.of(),
        Map.of(),
        null,
        parts.stream()
            .flatMap(
                part ->
                    part.warnings().stream().map(w -> part.treatments().get(0).name() + ": " + w))
            .toList());
  }

  private Fit assemble(Seed seed) {
    List<PreparedTreatment> preparedTreatments = model.reported();
    List<TreatmentFit> treatments = new ArrayList<>();
    for (int a = 0; a < preparedTreatments.size(); a++) {
      treatments.add(treatment(a, seed.child("checks").child(a)));
    }
    Map<String, Double> diagnostics = new LinkedHashMap<>(posterior.diagnostics());
    List<String> warnings = FitWarnings.of(posterior, quantities, summaries);
    if (model.hasBranches()) {
      double mass = diagnostics.computeIfAbsent(Posterior.FOLD_MASS, key -> Folds.mass(posterior));
      Folds.warning(model, mass, summaries.subList(0, model.layout().size()))
          .ifPresent(warnings::add);
    }
    Loo loo = scope == Scope.LEFT_OUT ? null : PsisLoo.total(looTerms);
    if (loo != null) {
      List<String> names =
          preparedTreatments.stream()
              .flatMap(
                  treatment ->
                      treatment.treatment().subjects().stream()
                          .map(s -> SubjectTerms.name(treatment, s)))
              .toList();
      PsisLoo.warning(loo, names).ifPresent(warnings::add);
    }
    Posterior other = posterior.crossCheck();
    return new Fit(
        quantities.model(),
        scope,
        posterior.engine(),
        posterior.logMarginalLikelihood(),
        Double.NaN,
        null,
        isShared() ? parameters() : Map.of(),
        treatments,
        loo,
        diagnostics,
        savedDraws(),
        other == null ? null : of(other, new Quantities(other, scope, quantities.level()), seed),
        warnings);
  }

  private boolean isShared() {
    return model.label().predicts();
  }

  private Map<String, Summary> parameters() {
    return Ordered.byPosition(quantities.parameterNames(), summaries::get);
  }

  private TreatmentFit treatment(int index, Seed seed) {
    PreparedTreatment treatment = model.reported().get(index);
    int forSubjects = model.label().keepsStrategies() ? SUBJECT_DRAWS : PATH_DRAWS;
    List<Draw> draws =
        posterior.thinned(scope == Scope.LEFT_OUT ? TreatmentSummary.REPLICATES : forSubjects);
    List<Likelihood> likelihoods =
        Parallel.map(
            draws, draw -> model.likelihood(draw.values(), treatment, draw.logShares()[index]));
    SubjectTerms subjects =
        scope == Scope.LEFT_OUT
            ? new SubjectTerms(List.of(), List.of())
            : SubjectTerms.of(likelihoods);
    looTerms.addAll(subjects.loo());
    double[] mean = new double[model.layout().size()];
    for (Draw draw : draws) {
      for (int q = 0; q < mean.length; q++) {
        mean[q] += draw.values()[q] / draws.size();
      }
    }
    Likelihood centre = model.likelihood(mean, treatment, model.logShares(mean, treatment));
    return new TreatmentSummary(likelihoods, centre, subjects.probabilities(), quantities.level())
        .with(
            isShared() ? Map.of() : parameters(),
            Ordered.byPosition(
                treatment.strategyNames(), s -> summaries.get(quantities.share(index, s))),
            Double.NaN,
            seed);
  }

  private Map<String, List<Double>> savedDraws() {
    if (!isShared() || scope == Scope.LEFT_OUT) {
      return Map.of();
    }
    int most = scope == Scope.POOLED ? SAVED_POOLED_DRAWS : SAVED_TREATMENT_DRAWS;
    return Ordered.byPosition(
        quantities.parameterNames(),
        q -> Arrays.stream(quantities.thinned(q, most)).boxed().toList());
  }
}
