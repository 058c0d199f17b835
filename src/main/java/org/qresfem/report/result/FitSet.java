package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qresfem.BadInputException;
import org.qresfem.model.Model;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.PreparedTreatment;
import org.qresfem.model.Priors;
import org.qresfem.report.document.Facets;
import org.qresfem.report.figure.Series;
import org.qresfem.result.Design;
import org.qresfem.result.Fit;
import org.qresfem.result.Maximum;
import org.qresfem.result.Provenance;
import org.qresfem.result.Result;
import org.qresfem.result.Scope;
import org.qresfem.result.Summary;
import org.qresfem.result.TreatmentFit;
import org.qresfem.strategy.Strategy;
import org.qresfem.strategy.automata.Automata;
import org.qresfem.support.Text;
import org.qresfem.support.UserText;

/**
 * The fits of one model with one scope, which together give each treatment one set of shares.
 *
 * @param id a stem for file names
 * @param label its name in tables and legends
 * @param colour its place in the palette, the same in every figure
 * @param isCrossCheck whether these are the embedded engine's fits beside another engine's
 * @param fits the fits
 * @param design what they were fitted to
 * @param provenance how they were made
 */
record FitSet(
    String id,
    String label,
    int colour,
    boolean isCrossCheck,
    List<Fit> fits,
    Design design,
    Provenance provenance) {

  /** The sets of a result. A pooled fit that only repeats its treatments' fits is left out. */
  static List<FitSet> of(Result result) {
    Map<List<Object>, List<Fit>> sorted = new LinkedHashMap<>();
    for (Fit fit : result.fits()) {
      if (!repeats(result, fit)) {
        sorted
            .computeIfAbsent(List.of(fit.model(), fit.scope()), key -> new ArrayList<>())
            .add(fit);
      }
    }
    List<List<Fit>> ordered = new ArrayList<>(sorted.values());
    ordered.sort((a, b) -> rank(a.get(0)) - rank(b.get(0)));
    List<FitSet> sets = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    boolean several = result.design().treatments().size() > 1;
    for (List<Fit> fits : ordered) {
      Fit first = fits.get(0);
      String label = Names.model(first.model()) + (several ? qualifier(first) : "");
      sets.add(
          new FitSet(
              Names.stem(label, taken),
              label,
              sets.size(),
              false,
              fits,
              result.design(),
              result.provenance()));
    }
    for (FitSet set : List.copyOf(sets)) {
      List<Fit> checks =
          set.fits.stream().flatMap(fit -> Optional.ofNullable(fit.crossCheck()).stream()).toList();
      if (!checks.isEmpty()) {
        String label = set.label + " (" + checks.get(0).engine() + " engine)";
        sets.add(
            new FitSet(
                Names.stem(label, taken),
                label,
                sets.size(),
                true,
                checks,
                result.design(),
                result.provenance()));
      }
    }
    return List.copyOf(sets);
  }

  /** Whether a fit is pooled in name only, and the result has its parts. */
  static boolean repeats(Result result, Fit fit) {
    return fit.scope() == Scope.POOLED
        && (fit.parameters().isEmpty() || fit.treatments().size() == 1)
        && fit.treatments().stream()
            .allMatch(t -> result.fit(fit.model(), Scope.TREATMENT, t.name()).isPresent());
  }

  /** Pooled fits come first, then free shares, then the rest. */
  private static int rank(Fit fit) {
    return fit.parameters().isEmpty()
        ? 1
        : switch (fit.scope()) {
          case POOLED -> 0;
          case TREATMENT -> 2;
          case LEFT_OUT -> 3;
        };
  }

  private static String qualifier(Fit fit) {
    if (fit.parameters().isEmpty()) {
      return "";
    }
    return switch (fit.scope()) {
      case POOLED -> ", pooled";
      case TREATMENT -> ", by treatment";
      case LEFT_OUT -> ", left out";
    };
  }

  /** The data that a fit learned from. */
  static String data(Fit fit) {
    String treatment = fit.treatments().get(0).name();
    if (fit.scope() == Scope.LEFT_OUT) {
      return "All but " + Names.list(fit.treatments().stream().map(TreatmentFit::name).toList());
    }
    return fit.treatments().size() > 1 ? "All treatments" : treatment;
  }

  /** The free shares to set others against: plain SFEM's if they are there. */
  static Optional<FitSet> reference(List<FitSet> sets) {
    List<FitSet> free =
        sets.stream()
            .filter(g -> g.hasFreeShares() && !g.isCrossCheck && !g.strategies().isEmpty())
            .toList();
    return free.stream()
        .filter(g -> Names.isPlainSfem(g.model()))
        .findFirst()
        .or(() -> free.stream().findFirst());
  }

  /** The first set of each model, which stands for it where there is no room for all. */
  static List<FitSet> leading(List<FitSet> sets) {
    Set<String> models = new HashSet<>();
    return sets.stream().filter(set -> models.add(set.model())).toList();
  }

  String model() {
    return fits.get(0).model();
  }

  Scope scope() {
    return fits.get(0).scope();
  }

  /** Whether every treatment has its own parameters, as in SFEM. */
  boolean hasFreeShares() {
    return fits.get(0).parameters().isEmpty();
  }

  boolean isBayesian() {
    return fits.get(0).maximum() == null;
  }

  List<TreatmentFit> treatments() {
    return fits.stream().flatMap(fit -> fit.treatments().stream()).toList();
  }

  Optional<TreatmentFit> treatment(String name) {
    return treatments().stream().filter(t -> t.name().equals(name)).findFirst();
  }

  static List<String> strategies(List<FitSet> sets) {
    return sets.stream().flatMap(set -> set.strategies().stream()).distinct().toList();
  }

  List<String> strategies() {
    return treatments().stream().flatMap(t -> t.shares().keySet().stream()).distinct().toList();
  }

  /** The level of its intervals, such as "95%". */
  String level() {
    return Text.level(provenance.level());
  }

  /** What its estimates are, for a table's note. */
  String convention() {
    if (isBayesian()) {
      return "Posterior means, with standard deviations in parentheses.";
    }
    return bootstrapSamples() == 0
        ? ""
        : "Standard errors in parentheses, from "
            + Text.count(bootstrapSamples(), "bootstrap sample")
            + Optional.ofNullable(provenance.options().get("cluster"))
                .map(column -> " of the clusters by " + UserText.quote(column) + ", and then")
                .orElse("")
            + " of the subjects"
            + (treatments().size() > 1 ? " within each treatment." : ".");
  }

  int bootstrapSamples() {
    Maximum maximum = fits.get(0).maximum();
    return maximum == null ? 0 : maximum.bootstrapSamples();
  }

  Series series() {
    return Series.of(label, colour);
  }

  /** The parameters that its treatments share, then their own. */
  List<String> parameterNames() {
    Stream<String> own = treatments().stream().flatMap(t -> ownParameters(t).keySet().stream());
    return Stream.concat(fits.get(0).parameters().keySet().stream(), own)
        .distinct()
        .filter(this::bears)
        .toList();
  }

  /** The parameters that its treatments share, with single numbers before vectors. */
  List<String> sharedNames() {
    return fits.get(0).parameters().keySet().stream()
        .filter(this::bears)
        .sorted(Names.SCALARS_FIRST)
        .toList();
  }

  /** Where no state plays a single action, nothing trembles and the rates only repeat the prior. */
  private boolean bears(String parameter) {
    return strategies().isEmpty()
        || Automata.canTremble(automata())
        || !Names.isOfTrembles(parameter);
  }

  /** Its strategies, in its own order. */
  List<Strategy> automata() {
    return strategies().stream()
        .flatMap(name -> design.strategies().stream().filter(s -> s.name().equals(name)))
        .toList();
  }

  /** Whether the actions are to cooperate and to defect. */
  boolean isDilemma() {
    return design.treatments().get(0).moves().isEmpty();
  }

  /** Its model of one treatment's game, unless the result does not hold enough to rebuild it. */
  Optional<Model> modelOf(String treatment) {
    try {
      return design.treatments().stream()
          .filter(data -> data.name().equals(treatment) && !automata().isEmpty())
          .findFirst()
          .map(
              data ->
                  PreparedTreatment.planned(
                      treatment, data.game(), automata(), design.stagePayoffs()))
          .map(one -> ModelLabel.named(model()).of(List.of(one), Priors.DEFAULT));
    } catch (BadInputException unknown) {
      return Optional.empty();
    }
  }

  /** A treatment's own parameters, its tremble first. */
  static Map<String, Summary> ownParameters(TreatmentFit treatment) {
    Map<String, Summary> own = new LinkedHashMap<>();
    if (treatment.epsilon() != null) {
      own.put(Names.TREMBLE, treatment.epsilon());
    }
    own.putAll(treatment.parameters());
    return own;
  }

  /** The looks of a result's strategies, which are the same in every figure. */
  static Function<String, Series> colours(Result result) {
    Map<String, Double> weights = new LinkedHashMap<>();
    result.fits().stream()
        .flatMap(fit -> fit.treatments().stream())
        .forEach(t -> t.shares().forEach((name, s) -> weights.merge(name, s.value(), Double::sum)));
    return Facets.colours(List.copyOf(weights.keySet()), name -> weights.getOrDefault(name, 0.0));
  }
}
