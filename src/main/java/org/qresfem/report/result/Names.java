package org.qresfem.report.result;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.qresfem.strategy.History;

/** What readers see models, parameters and histories called, and the names of files. */
public final class Names {
  private static final int LONGEST_STEM = 80;
  private static final Map<String, String> SYMBOLS =
      Map.of("lambda", "λ", "epsilon", "ε", "kappa", "κ", "tau", "τ", "gamma", "γ");
  private static final Map<String, String> MEANINGS =
      Map.of(
          "lambda", "precision",
          "epsilon", "tremble rate",
          "kappa", "concentration of trembles",
          "tau", "level of reasoning");

  private Names() {}

  /** A model in prose: "QRE-SFEM" for {@code qre-sfem}. */
  public static String model(String name) {
    return name.replace("qre-sfem", "QRE-SFEM")
        .replace("sfem", "SFEM")
        .replace("level-k", "Level-k");
  }

  /** A parameter's Greek letter, if it has one. */
  public static String symbol(String parameter) {
    return SYMBOLS.getOrDefault(parameter, parameter);
  }

  /** A parameter in prose: "precision λ". */
  static String parameter(String name) {
    return MEANINGS.containsKey(name) ? MEANINGS.get(name) + " " + symbol(name) : name;
  }

  /** Whether a parameter is positive and ranges over orders of magnitude. */
  static boolean isLogScaled(String parameter) {
    return Set.of("lambda", "kappa", "tau").contains(parameter);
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
