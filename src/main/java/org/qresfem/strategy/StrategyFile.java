package org.qresfem.strategy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.qresfem.BadInputException;
import org.qresfem.strategy.automata.Automata;
import org.qresfem.support.FileFormat;
import org.qresfem.support.JsonFile;
import org.qresfem.support.UserText;

/** Reads a user's automata from JSON, as docs/strategies.md describes it. */
final class StrategyFile {
  private static final List<String> OUTCOMES = List.of("CC", "CD", "DC", "DD");

  private StrategyFile() {}

  static List<Strategy> read(Path path) {
    JsonFile file = FileFormat.checked(JsonFile.read(path), 1);
    file.allowOnly("format", "strategies");
    return file.get("strategies").items().stream().map(StrategyFile::strategy).toList();
  }

  private static Strategy strategy(JsonFile entry) {
    String name = entry.get("name").text();
    if (name.isEmpty()) {
      throw entry.get("name").error("is empty. Give the strategy a name.");
    }
    Optional<String> definition = entry.find("definition").map(JsonFile::text);
    Optional<JsonFile> code = entry.find("code");
    if (code.isPresent()) {
      entry.allowOnly("name", "definition", "code");
      if (!SevenBitCode.matches(code.get().text())) {
        throw code.get().error("must be seven bits, such as \"1001101\".");
      }
      Strategy coded = SevenBitCode.strategy(name, code.get().text());
      return new Strategy(name, definition.orElse(coded.definition()), coded.states());
    }
    entry.allowOnly("name", "definition", "start", "states");
    Map<String, JsonFile> bodies = entry.get("states").fields();
    List<String> labels = new ArrayList<>(bodies.keySet());
    if (labels.isEmpty() || labels.size() > Strategy.MOST_STATES) {
      throw entry
          .get("states")
          .error(
              "has " + labels.size() + " states. The limit is 1 to " + Strategy.MOST_STATES + ".");
    }
    int start = position(entry.get("start"), labels);
    List<State> listed = bodies.values().stream().map(body -> state(body, labels)).toList();
    List<State> reached =
        Automata.explore(
            start, s -> listed.get(s).cooperation(), (s, outcome) -> listed.get(s).next(outcome));
    if (reached.size() < listed.size()) {
      throw new BadInputException(
          entry.where()
              + ": strategy "
              + UserText.quote(name)
              + " can reach only "
              + reached.size()
              + " of its "
              + listed.size()
              + " states. Check \"start\" and each \"next\".");
    }
    return new Strategy(name, definition.orElse("Defined by the user."), reached);
  }

  private static State state(JsonFile body, List<String> labels) {
    body.allowOnly("action", "next");
    int[] next = targets(body.get("next"), labels);
    return new State(cooperation(body.get("action")), next[0], next[1], next[2], next[3]);
  }

  private static double cooperation(JsonFile action) {
    String word = UserText.strip(action.node().asText()).toLowerCase(Locale.ROOT);
    double probability =
        switch (word) {
          case "c", "cooperate" -> 1;
          case "d", "defect" -> 0;
          case "free" -> Double.NaN;
          default -> word.matches("[0-9.].*") ? action.number() : -1;
        };
    if (probability < 0 || probability > 1) {
      throw action.error(
          "is "
              + UserText.quote(word)
              + ". Write \"C\", \"D\", a probability of cooperating or \"free\".");
    }
    return probability;
  }

  /** The next state after CC, CD, DC and DD. A key of one letter is the partner's move. */
  private static int[] targets(JsonFile next, List<String> labels) {
    int[] targets = new int[OUTCOMES.size()];
    if (!next.node().isObject()) {
      Arrays.fill(targets, position(next, labels));
      return targets;
    }
    Arrays.fill(targets, -1);
    for (Map.Entry<String, JsonFile> move : next.fields().entrySet()) {
      String key = UserText.strip(move.getKey()).toUpperCase(Locale.ROOT);
      if (!key.matches("[CD]{1,2}")) {
        throw move.getValue()
            .error(
                "is not a move. Use the partner's C and D, or CC, CD, DC and DD with one's own first.");
      }
      for (int o = 0; o < targets.length; o++) {
        if (OUTCOMES.get(o).endsWith(key)) {
          if (targets[o] >= 0) {
            throw next.error("gives two states after " + OUTCOMES.get(o) + ". Keep one.");
          }
          targets[o] = position(move.getValue(), labels);
        }
      }
    }
    for (int o = 0; o < targets.length; o++) {
      if (targets[o] < 0) {
        throw next.error("gives no state after " + OUTCOMES.get(o) + ". Add one.");
      }
    }
    return targets;
  }

  private static int position(JsonFile label, List<String> labels) {
    String text = label.node().isNumber() ? label.node().asText() : label.text();
    if (!labels.contains(text)) {
      throw label.error(
          "is "
              + UserText.quote(text)
              + ", which is none of the states "
              + UserText.list(labels)
              + ".");
    }
    return labels.indexOf(text);
  }
}
