package org.qresfem.cli;

import java.util.List;
import java.util.Map;
import org.qresfem.data.reading.Inspection;
import org.qresfem.report.inspect.InspectionJson;
import org.qresfem.report.inspect.InspectionTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows how an experiment's files are read. */
@Command(
    name = "inspect",
    description =
        "Show how a data file is understood: its format, columns and coding, the play in each treatment, and what is dropped.",
    footer = {"%nExample:", "  qresfem inspect data/example.csv --last-supergames 5"})
final class InspectCommand extends Action {
  @Mixin private DataOptions data;
  @Mixin private OutputOptions output;

  @Override
  public void run() {
    Inspection inspection = data.inspect(List.of());
    warn(inspection.experiment().warnings());
    output.save(() -> Map.of("result.json", InspectionJson.of(inspection)));
    if (output.json) {
      print(InspectionJson.of(inspection));
    } else {
      print(InspectionTables.of(inspection));
    }
  }
}
