package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qresfem.result.Fit;
import org.qresfem.result.Result;
import org.qresfem.result.Scope;
import org.qresfem.result.TreatmentFit;

/**
 * The fits of one model with one scope, which together give each treatment one set of shares.
 *
 * @param id a stem for file names
 * @param label its name in tables and legends
 * @param colour its place in the palette, the same in every figure
 * @param isCrossCheck whether these are the embedded engine's fits beside another engine's
 * @param fits the fits
 */
record Group(String id, String label, int colour, boolean isCrossCheck, List<Fit> fits) {

  /** The groups of a result. A pooled fit that only repeats its treatments' fits is left out. */
  static List<Group> of(Result result) {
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
    List<Group> groups = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    boolean several = result.design().treatments().size() > 1;
    for (List<Fit> fits : ordered) {
      Fit first = fits.get(0);
      String label = Names.model(first.model()) + (several ? qualifier(first) : "");
      groups.add(new Group(Names.stem(label, taken), label, groups.size(), false, fits));
    }
    for (Group group : List.copyOf(groups)) {
      List<Fit> checks =
          group.fits.stream()
              .flatMap(fit -> Optional.ofNullable(fit.crossCheck()).stream())
              .toList();
      if (!checks.isEmpty()) {
        String label = group.label + " (" + checks.get(0).engine() + " engine)";
        groups.add(new Group(Names.stem(label, taken), label, groups.size(), true, checks));
      }
    }
    return List.copyOf(groups);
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
      return "All but " + treatment;
    }
    return fit.treatments().size() > 1 ? "All treatments" : treatment;
  }

  /** The free shares to set others against: plain SFEM's if they are there. */
  static Optional<Group> reference(List<Group> groups) {
    List<Group> free = groups.stream().filter(g -> g.hasFreeShares() && !g.isCrossCheck).toList();
    return free.stream()
        .filter(g -> g.model().equals("sfem"))
        .findFirst()
        .or(() -> free.stream().findFirst());
  }

  /** The first group of each model, which stands for it where there is no room for all. */
  static List<Group> leading(List<Group> groups) {
    Set<String> models = new HashSet<>();
    return groups.stream().filter(group -> models.add(group.model())).toList();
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

  List<String> strategies() {
    return treatments().stream().flatMap(t -> t.shares().keySet().stream()).distinct().toList();
  }

  /** What its estimates are, for a table's note. */
  String convention() {
    return isBayesian()
        ? "Posterior means, with standard deviations in parentheses."
        : "Maximum-likelihood estimates, with standard errors in parentheses.";
  }
}
