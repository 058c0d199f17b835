package org.qresfem.report.dynamic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qresfem.dynamic.Equilibrium;
import org.qresfem.dynamic.games.Parameter;
import org.qresfem.dynamic.games.Parameters;
import org.qresfem.dynamic.games.SolvedDuopoly;
import org.qresfem.report.html.Page;
import org.qresfem.report.json.Json;
import org.qresfem.report.table.CsvFormat;
import org.qresfem.support.Resources;

/** The JSON document and the saved files of a solved dynamic game. */
public final class DuopolyFiles {
  private DuopolyFiles() {}

  /** Everything that {@code --out} saves, by path, for a run with these arguments. */
  public static Map<String, String> of(SolvedDuopoly solved, List<String> command) {
    Page page = new Page("Markov perfect equilibrium: " + solved.game().name());
    page.warnings(solved.warnings());
    page.figure(DuopolyFigure.of(solved));
    DuopolyTables.of(solved).forEach(page::table);
    Map<String, String> files = page.files();
    files.put("equilibrium.csv", CsvFormat.of(DuopolyTables.everyState(solved)));
    files.put("result.json", json(solved, command));
    return files;
  }

  /** The result of a run with these arguments, as JSON. */
  public static String json(SolvedDuopoly solved, List<String> command) {
    Equilibrium equilibrium = solved.equilibrium();
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("format", 1);
    document.put("provenance", Json.object("version", Resources.version(), "command", command));
    document.put("game", solved.game().name());
    document.put("parameters", parameters(solved.game().parameters()));
    document.put("unknowns", equilibrium.unknowns());
    document.put("iterations", equilibrium.iterations());
    document.put("residual", equilibrium.residual());
    document.put("deviation_gain", equilibrium.deviationGain());
    document.put("symmetric", solved.symmetric());
    document.put("warnings", solved.warnings());
    document.put("states", states(solved));
    return Json.write(document);
  }

  /** In the form of a parameter file, so that they can be read back. */
  private static Map<String, Object> parameters(Parameters parameters) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Parameter parameter : parameters.all()) {
      double first = parameters.get(parameter, 0);
      double second = parameters.get(parameter, 1);
      if (first != second) {
        values.put(parameter.key(), List.of(first, second));
      } else if (first == (long) first) {
        values.put(parameter.key(), (long) first);
      } else {
        values.put(parameter.key(), first);
      }
    }
    return values;
  }

  private static List<Map<String, Object>> states(SolvedDuopoly solved) {
    List<String> measures = solved.measures();
    int label = solved.game().firstLabel();
    List<Map<String, Object>> states = new ArrayList<>();
    for (int i = 0; i < solved.game().positionsInPlay(); i++) {
      for (int j = 0; j < solved.game().positionsInPlay(); j++) {
        Map<String, Object> state = new LinkedHashMap<>();
        state.put("state", List.of(i + label, j + label));
        for (int m = 0; m < measures.size(); m++) {
          state.put(measures.get(m), List.of(solved.get(m, 0, i, j), solved.get(m, 1, i, j)));
        }
        states.add(state);
      }
    }
    return states;
  }
}
