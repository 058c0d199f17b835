package org.qresfem.report.result;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qresfem.BadInputException;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.Parts;
import org.qresfem.model.part.Constraint;
import org.qresfem.model.part.Parameter;
import org.qresfem.strategy.History;

/**
 * What readers see models, parameters and histories called, and the names of files. Every question
 * that a report asks about a model or a parameter is asked here.
 */
public final class Names {

  static final String TREMBLE = "epsilon";
  static final Comparator<String> SCALARS_FIRST = Comparator.comparing(name -> name.contains("["));

  /**
   * The tremble rate on the scale of Dal Bó and Fréchette (2011), which no model has as a
   * parameter.
   */
  private static final String GAMMA = "gamma";

  private static final int LONGEST_STEM = 80;

  private Names() {}

  /** A saved result may be of a model whose parts are not installed. */
  static Optional<ModelLabel> known(String model) {
    try {
      return Optional.of(ModelLabel.named(model));
    } catch (BadInputException unknown) {
      return Optional.empty();
    }
  }

  private static String family(String parameter) {
    int bracket = parameter.indexOf('[');
    return bracket < 0 ? parameter : parameter.substring(0, bracket);
  }

  private static Optional<Parameter> described(String name) {
    Optional<Parameter> builtIn = Parts.parameter(name);
    return builtIn.isPresent() || restatesAnother(name)
        ? builtIn
        : Optional.ofNullable(Described.ALL.get(family(name)));
  }

  /** Looks through every jar for parts once, and only if it must. */
  private static final class Described {
    static final Map<String, Parameter> ALL = Parts.parameters();
    static final Set<String> OF_TREMBLES = Parts.ofTrembles();
  }

  /** A model in prose: "QRE-SFEM" for {@code qre-sfem}. */
  public static String model(String name) {
    return known(name).map(ModelLabel::title).orElse(name);
  }

  /** A parameter's symbol with any index, such as "ε[AD]". */
  public static String symbol(String name) {
    return described(name)
        .map(p -> p.symbol() + name.substring(p.name().length()))
        .orElse(restatesAnother(name) ? "γ" : name);
  }

  /** A parameter in prose: "precision λ". */
  static String parameter(String name) {
    return described(name).map(p -> p.meaning() + " ").orElse("") + symbol(name);
  }

  /** A parameter as the object of a verb: "the precision λ". */
  static String phrase(String name) {
    return (described(name).isPresent() ? "the " : "") + parameter(name);
  }

  /** A note that says what the symbols of these parameters stand for. */
  static String glossary(List<String> parameters) {
    List<String> meanings =
        parameters.stream()
            .flatMap(name -> described(name).stream())
            .map(p -> p.symbol() + " is the " + p.meaning())
            .distinct()
            .toList();
    String gamma = parameters.contains(GAMMA) ? "; ε = 1 / (1 + exp(1 / γ))." : ".";
    return meanings.isEmpty() ? "" : list(meanings) + gamma;
  }

  /** Whether a parameter is only another on a different scale. */
  static boolean restatesAnother(String parameter) {
    return parameter.equals(GAMMA);
  }

  /** Whether a model is the one that others are set against. */
  static boolean isPlainSfem(String model) {
    return known(model).filter(ModelLabel.SFEM::equals).isPresent();
  }

  /** Whether a parameter is a tremble rate, or says how those differ. */
  static boolean isOfTrembles(String parameter) {
    return Described.OF_TREMBLES.contains(family(parameter)) || restatesAnother(parameter);
  }

  /** A note on what a model's shares are, where they are not simply the population's. */
  static String shares(String model) {
    return known(model).filter(label -> !label.keepsStrategies()).isPresent()
        ? "Subjects change strategy, so a share is the model's mean over subjects and supergames."
        : "";
  }

  /** A note on how a model's maximum-likelihood intervals are found. */
  static String intervals(String model, boolean bootstrapped) {
    Optional<ModelLabel> label = known(model);
    if (label.filter(ModelLabel::usesCovariates).isPresent()) {
      return "Bootstrap percentiles.";
    }
    if (label.filter(m -> !m.predicts() && !m.keepsStrategies()).isPresent()) {
      return "Profile likelihood for single parameters"
          + (bootstrapped
              ? "; Wilson's interval, with the bootstrap's variance, for shares."
              : ".");
    }
    String profiled = label.filter(ModelLabel::predicts).isPresent() ? "parameters" : "shares";
    return "Profile likelihood for the "
        + profiled
        + (bootstrapped ? "; bootstrap percentiles for the rest." : ".");
  }

  /** Whether a parameter is positive and ranges over orders of magnitude. */
  static boolean isLogScaled(String name) {
    return described(name)
        .filter(p -> p.constraint().kind() == Constraint.Kind.POSITIVE)
        .isPresent();
  }

  static String history(History history) {
    return history == History.START ? "First round" : "After " + history;
  }

  static String capitalised(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** "a", "a and b", "a, b and c". */
  static String list(List<String> items) {
    int last = items.size() - 1;
    return last <= 0
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** A stem for a file's name that is safe on any system. */
  static String stem(String text) {
    String safe = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    return safe.substring(0, Math.min(safe.length(), LONGEST_STEM)).replaceAll("^-|-$", "");
  }

  /** Such a stem that is new to the set of those taken, which it joins. */
  static String stem(String text, Set<String> taken) {
    String base = stem(text);
    String stem = base;
    for (int n = 2; !taken.add(stem); n++) {
      stem = base + "-" + n;
    }
    return stem;
  }
}
