package org.qresfem.report.inspect;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qresfem.data.Treatment;
import org.qresfem.data.reading.Inspection;
import org.qresfem.report.json.Json;
import org.qresfem.strategy.Dilemma;

/** How an experiment's files were understood, as a JSON document. */
public final class InspectionJson {
  private InspectionJson() {}

  /** The document. */
  public static String of(Inspection inspection) {
    Inspection.Meaning meaning = inspection.meaning();
    Map<String, @Nullable Object> root = Json.object("format", 1);
    root.put("reading", inspection.experiment().reading());
    root.put("inputs", inspection.experiment().inputs());
    root.put("files", inspection.files().stream().map(InspectionJson::file).toList());
    root.put("columns", inspection.columns());
    root.put(
        "coding",
        Json.object(
            "cooperate",
            meaning.cooperate(),
            "defect",
            meaning.defect(),
            "missing",
            meaning.missing()));
    root.put("partner_move_from", meaning.partner());
    root.put("rounds", meaning.rounds());
    root.put("treatments_from", meaning.treatments());
    root.put("treatments", inspection.treatments().stream().map(InspectionJson::play).toList());
    root.put("dropped", inspection.dropped());
    root.put("warnings", inspection.experiment().warnings());
    return Json.write(root);
  }

  private static Map<String, @Nullable Object> file(Inspection.File file) {
    return Json.object("name", file.name(), "read_as", file.format(), "rows", file.rows());
  }

  private static Map<String, @Nullable Object> play(Inspection.Summary summary) {
    Treatment treatment = summary.treatment();
    Dilemma dilemma = treatment.dilemma();
    Map<String, @Nullable Object> play = Json.object("name", treatment.name());
    play.put("g", dilemma == null ? null : dilemma.g());
    play.put("l", dilemma == null ? null : dilemma.l());
    play.put("delta", summary.payoffs().get("delta").orElse(Double.NaN));
    play.put("missing_payoffs", summary.payoffs().missing());
    play.put("subjects", treatment.subjects().size());
    play.put("supergames", summary.supergames());
    play.put("choices", treatment.choices());
    play.put("cooperation", summary.cooperation());
    play.put("first_round_cooperation", summary.firstRoundCooperation());
    return play;
  }
}
