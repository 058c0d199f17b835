package org.qresfem.engine.cmdstan;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qresfem.BadInputException;
import org.qresfem.model.FreeStates;
import org.qresfem.model.Model;
import org.qresfem.model.ModelLabel;
import org.qresfem.model.part.Parameter;
import org.qresfem.model.part.Part;
import org.qresfem.model.persistence.Switching;
import org.qresfem.model.shares.CovariateShares;
import org.qresfem.model.shares.Tastes;
import org.qresfem.model.trembles.CommonTrembles;
import org.qresfem.model.trembles.OwnTrembles;
import org.qresfem.support.Resources;

/**
 * The files under {@code stan} that make up a model's program. Each holds some of Stan's blocks,
 * after an {@code #include} for each fragment that must come before it. Like blocks are joined, and
 * fill the blanks of {@code program.stan}.
 */
final class Fragments {
  static final String SERIES = "solver/series.stan";
  static final String DOMINANCE = "shares/risk-dominance.stan";

  private static final Pattern INCLUDE = Pattern.compile("(?m)^#include (\\S+)$");
  private static final String SOLVER =
      "  // ========== THE SOLVER: a change to the model needs no change here ==========\n";

  private final Model model;
  private final Map<String, String> texts = new LinkedHashMap<>();

  /** Gathers the fragments, each after those whose variables it uses. */
  Fragments(Model model) {
    this.model = model;
    ModelLabel label = model.label();
    add("common/subjects.stan");
    boolean plain =
        label.trembles() instanceof CommonTrembles
            && label.keepsStrategies()
            && !label.usesCovariates()
            && !model.layout().has(FreeStates.MIXING);
    if (label.trembles() instanceof OwnTrembles own) {
      addPart("trembles", own.means(), "");
      addPart("trembles", own, "");
    } else {
      addPart("trembles", label.trembles(), "");
      if (!plain) {
        add("common/mean-rates.stan");
      }
    }
    if (model.layout().has(FreeStates.MIXING)) {
      add("common/free-states.stan");
    }
    if (label.needsPayoffs()) {
      add(model.rateCount() == 1 ? SERIES : "solver/frequencies.stan");
      add("common/payoffs.stan");
    }
    addPart("shares", label.shares(), "");
    if (!plain && !label.usesCovariates()) {
      add("common/treatment-draws.stan");
    }
    addPart(
        "persistence",
        label.persistence(),
        plain ? "-one-rate" : model.layout().has(Switching.REVISED) ? "-revised" : "");
  }

  private void addPart(String folder, Part part, String variant) {
    if (Fragments.class.getResource("/org/qresfem/stan/" + folder + "/" + part.name() + ".stan")
        == null) {
      throw new BadInputException(
          "The part \"%s\" of the model %s has no Stan code, so Stan cannot fit it. Use the embedded engine."
              .formatted(part.name(), model.label()));
    }
    add(folder + "/" + part.name() + variant + ".stan");
  }

  private void add(String file) {
    String text = text(file);
    INCLUDE.matcher(text).results().forEach(include -> add(include.group(1)));
    texts.putIfAbsent(file, text);
  }

  private static String text(String file) {
    return Resources.text("stan/" + file).replace("\r\n", "\n");
  }

  /** The fragments' files, in order. */
  List<String> files() {
    return List.copyOf(texts.keySet());
  }

  /** The whole program. */
  String program() {
    StanParameters parameters = new StanParameters(model);
    String solver = blocks("functions", true);
    // One strategy has no coefficients.
    boolean none =
        model.label().usesCovariates() && !model.layout().has(CovariateShares.COEFFICIENTS);
    List<Parameter> shares = model.label().shares().parameters(model.anyTreatment());
    return text("program.stan")
        .replace(
            "@functions@",
            paragraphs(blocks("functions", false), solver.isEmpty() ? "" : SOLVER, solver))
        .replace(
            "@data@", paragraphs(blocks("data", false), parameters.data(), blocks("data", true)))
        .replace(
            "@transformed data@",
            paragraphs(
                none ? "  vector[0] coefficients;" : "",
                blocks("transformed data", false),
                blocks("transformed data", true)))
        .replace("@parameters@", parameters.declarations())
        .replace("@priors@", parameters.priors())
        .replace(
            "@transformed parameters@",
            paragraphs(texts.values().stream().map(text -> block("transformed parameters", text)))
                .replaceAll("(?m)^ ", "   "))
        .replace("transformed data {\n\n}\n", "")
        .replace("@LABEL@", model.label().text())
        .replace("@SHARES@", shares.isEmpty() ? "" : shares.get(0).name())
        .replace(
            "@LOG_BASE@", model.layout().has(Tastes.BASE) ? "log(base)" : "rep_vector(-log(S), S)")
        .replace(
            "@MIXING@",
            model.anyTreatment().freeStates().width() == 1
                ? "[mixing[f], 1 - mixing[f]]'"
                : "mixing[f]");
  }

  /** The blocks with a name, of the solver's fragments or of the others. */
  private String blocks(String name, boolean solver) {
    return paragraphs(
        texts.entrySet().stream()
            .filter(fragment -> fragment.getKey().startsWith("solver/") == solver)
            .map(fragment -> block(name, fragment.getValue())));
  }

  private static String block(String name, String text) {
    String opening = "\n" + name + " {\n";
    int start = ("\n" + text).indexOf(opening);
    return start < 0
        ? ""
        : text.substring(start + opening.length() - 1, text.indexOf("\n}", start));
  }

  private static String paragraphs(String... texts) {
    return paragraphs(Stream.of(texts));
  }

  private static String paragraphs(Stream<String> texts) {
    return texts
        .filter(text -> !text.isEmpty())
        .map(String::stripTrailing)
        .collect(joining("\n\n"));
  }
}
