package org.qresfem.report.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.qresfem.report.table.Cell;
import org.qresfem.report.table.Table;
import org.qresfem.result.Design;
import org.qresfem.result.Provenance;
import org.qresfem.result.TreatmentData;
import org.qresfem.support.Text;

/** What was analysed, and how. */
final class DesignTables {
  private DesignTables() {}

  static Table treatments(Design design) {
    List<List<Cell>> rows = new ArrayList<>();
    for (TreatmentData t : design.treatments()) {
      rows.add(
          List.of(
              Cell.text(t.name()),
              Cells.number(t.g(), 3),
              Cells.number(t.l(), 3),
              Cells.number(t.delta(), 3),
              Cell.count(t.subjects()),
              Cell.count(t.supergames()),
              Cell.count(t.choices()),
              Cells.number(t.cooperation(), 3),
              Cells.number(t.firstRoundCooperation(), 3)));
    }
    boolean paid = design.treatments().stream().anyMatch(t -> !Double.isNaN(t.g()));
    return Cells.table(
        "design",
        "Design and data",
        List.of(
            "Treatment",
            "g",
            "l",
            "δ",
            "Subjects",
            "Supergames",
            "Choices",
            "Cooperation",
            "In first rounds"),
        rows,
        design.reading(),
        (paid
                ? "g = (T − R)/(R − P), l = (P − S)/(R − P), and δ is the probability that play continues. "
                : "")
            + "Supergames are counted once for each subject.");
  }

  static Table strategies(Design design) {
    return Cells.table(
        "strategies",
        "Strategies",
        List.of("Strategy", "Definition"),
        design.strategies().stream().map(s -> Cells.row(s.name(), s.definition())).toList());
  }

  static Table provenance(Provenance made, Design design) {
    List<List<Cell>> rows = new ArrayList<>();
    rows.add(Cells.row("qresfem", made.version()));
    rows.add(Cells.row("Engine", (made.engine() + " " + made.engineVersion()).strip()));
    rows.add(Cells.row("Seed", Long.toString(made.seed())));
    made.inputs().forEach((file, hash) -> rows.add(Cells.row("Input", file + ", SHA-256 " + hash)));
    made.options().forEach((name, value) -> rows.add(Cells.row(name, value)));
    if (made.options().keySet().stream().noneMatch(name -> name.contains("stage"))) {
      rows.add(Cells.row("Stage payoffs", design.stagePayoffs().name().toLowerCase(Locale.ROOT)));
    }
    made.priors()
        .forEach((name, prior) -> rows.add(Cells.row("Prior of " + name, describe(prior))));
    return Cells.table("provenance", "Provenance", List.of("Item", "Value"), rows);
  }

  private static String describe(Map<String, Double> prior) {
    return prior.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + Text.brief(entry.getValue()))
        .collect(Collectors.joining(", "));
  }
}
