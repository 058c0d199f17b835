package org.qresfem.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.qresfem.BadInputException;
import org.qresfem.data.Experiment;
import org.qresfem.data.Treatment;
import org.qresfem.engine.Engine;
import org.qresfem.engine.embedded.EmbeddedEngine;
import org.qresfem.engine.fit.EngineOptions;
import org.qresfem.model.Arm;
import org.qresfem.model.GameTerms;
import org.qresfem.model.ModelKind;
import org.qresfem.result.Analysis;
import org.qresfem.result.Design;
import org.qresfem.result.Fit;
import org.qresfem.result.Provenance;
import org.qresfem.result.Result;
import org.qresfem.result.Scope;
import org.qresfem.result.TreatmentData;
import org.qresfem.strategy.History;
import org.qresfem.strategy.Strategy;
import org.qresfem.study.bayes.BayesianStudy;
import org.qresfem.study.bayes.BayesianStudy.Findings;
import org.qresfem.study.bayes.CooperationCounts;
import org.qresfem.study.ml.MaximumLikelihoodFits;
import org.qresfem.support.Parallel;
import org.qresfem.support.Resources;
import org.qresfem.support.Seed;

/** One execution of a study: scores the data, has the models fitted, and records what was done. */
final class Run {
  private final Experiment experiment;
  private final Settings settings;
  private final Map<ModelKind, List<Arm>> arms = new LinkedHashMap<>();
  private final List<String> warnings;

  Run(Experiment experiment, Settings settings, List<ModelKind> models) {
    this.experiment = experiment;
    this.settings = settings;
    warnings = new ArrayList<>(experiment.warnings());
    warnings.addAll(settings.warnings);
    if (!experiment.covariates().isEmpty() && !models.contains(ModelKind.SFEM_COVARIATES)) {
      throw new BadInputException(
          "Covariates were named, but only the model sfem-covariates uses them. Ask for that model.");
    }
    StrategyLists lists = StrategyLists.of(settings);
    Map<List<Strategy>, List<Arm>> scored = new LinkedHashMap<>();
    for (ModelKind kind : models) {
      arms.put(kind, scored.computeIfAbsent(lists.of(kind), this::score));
    }
    for (ModelKind kind : models) {
      if (kind.predicts()) {
        // Missing payoffs and free probabilities are refused here, before any long work.
        armsOf(kind).forEach(arm -> arm.payoffs(0));
      }
    }
    scored.values().stream()
        .flatMap(List::stream)
        .flatMap(arm -> Ambiguities.in(arm).stream())
        .distinct()
        .forEach(warnings::add);
  }

  private List<Arm> score(List<Strategy> strategies) {
    return Parallel.map(
        experiment.treatments(),
        treatment -> Arm.of(treatment, strategies, settings.stagePayoffs, experiment.covariates()));
  }

  private List<Arm> armsOf(ModelKind kind) {
    return arms.getOrDefault(kind, List.of());
  }

  /**
   * With one treatment every scope but the pooled one is idle, and is dropped if that one is there.
   */
  Analysis bayesian(Set<Scope> scopes) {
    Set<Scope> used =
        experiment.treatments().size() == 1 && scopes.contains(Scope.POOLED)
            ? Set.of(Scope.POOLED)
            : scopes;
    if (scopes.contains(Scope.LEFT_OUT) && !used.contains(Scope.LEFT_OUT)) {
      warnings.add("There is only one treatment, so none is left out and predicted.");
    }
    Engine engine = Engines.named(settings.engine);
    Findings findings =
        new BayesianStudy(
                arms,
                settings.prior,
                engine,
                new Seed(settings.seed),
                settings::sampling,
                settings.progress)
            .run(used);
    Map<String, String> options = new LinkedHashMap<>();
    options.put("method", "bayes");
    options.put("chains", Integer.toString(settings.chains));
    settings.warmup.ifPresent(warmup -> options.put("warmup", Integer.toString(warmup)));
    settings.draws.ifPresent(draws -> options.put("draws", Integer.toString(draws)));
    options.putAll(new TreeMap<>(settings.engineOptions));
    options.remove(EngineOptions.OUT);
    Provenance provenance =
        provenance(options, settings.prior.describe(), engine.name(), engine.version());
    return new Analysis(
        new Result(
            provenance,
            design(),
            findings.fits(),
            findings.comparisons(),
            findings.heldOut(),
            warnings),
        findings.draws());
  }

  Analysis maximum(MaximumLikelihood method, boolean byTreatment) {
    List<Fit> fits = new ArrayList<>();
    arms.forEach(
        (kind, scored) ->
            fits.addAll(
                MaximumLikelihoodFits.of(
                    kind,
                    scored,
                    byTreatment,
                    method.options(),
                    new Seed(settings.seed),
                    settings.progress)));
    Map<String, String> options = new LinkedHashMap<>(Map.of("method", "ml"));
    options.putAll(method.options().describe());
    Provenance provenance = provenance(options, Map.of(), EmbeddedEngine.NAME, Resources.version());
    return new Analysis(
        new Result(provenance, design(), fits, List.of(), List.of(), warnings), List.of());
  }

  private Provenance provenance(
      Map<String, String> method,
      Map<String, Map<String, Double>> priors,
      String engine,
      String engineVersion) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put(
        "models", arms.keySet().stream().map(ModelKind::label).collect(Collectors.joining(",")));
    arms.forEach(
        (kind, scored) ->
            options.put(
                kind.label() + " strategies", String.join(",", scored.get(0).strategyNames())));
    options.put("stage-payoffs", settings.stagePayoffs.name().toLowerCase(Locale.ROOT));
    options.putAll(method);
    Map<String, String> inputs = new LinkedHashMap<>(experiment.inputs());
    inputs.putAll(settings.inputs);
    return new Provenance(
        Resources.version(),
        List.of(),
        settings.seed,
        options,
        priors,
        inputs,
        engine,
        engineVersion);
  }

  private Design design() {
    return new Design(
        experiment.reading(),
        experiment.treatments().stream().map(Run::describe).toList(),
        arms.values().stream()
            .flatMap(scored -> scored.get(0).strategies().stream())
            .distinct()
            .toList(),
        settings.stagePayoffs);
  }

  private static TreatmentData describe(Treatment treatment) {
    CooperationCounts counts = CooperationCounts.of(treatment);
    GameTerms game = GameTerms.of(treatment);
    return new TreatmentData(
        treatment.name(),
        game.g(),
        game.l(),
        game.delta(),
        treatment.subjects().size(),
        counts.choices(History.START),
        treatment.choices(),
        counts.rate(),
        counts.rate(History.START));
  }
}
