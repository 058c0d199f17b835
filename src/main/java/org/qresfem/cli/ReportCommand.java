package org.qresfem.cli;

import java.nio.file.Path;
import org.qresfem.report.Reports;
import org.qresfem.report.result.Redrawing;
import org.qresfem.result.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Draws the report of a saved result. */
@Command(
    name = "report",
    header = "Draw the report of a saved result again, without refitting.",
    description = {
      "Prints the result, and saves report.html with its tables and figures beside it, or in the"
          + " folder of --out. The data are not needed."
    },
    footer = {"", "Example:", "  qresfem report results/result.json"})
final class ReportCommand extends Action {
  @Parameters(paramLabel = "RESULT", description = "A saved result.json, or its folder.")
  private Path source;

  @Mixin private OutputOptions output;

  @Override
  public void run() {
    Path file = Redrawing.locate(source);
    Result result = Reports.read(file);
    Path folder = output.folder() == null ? Redrawing.folderOf(file) : output.folder();
    Redrawing.save(result, file, folder);
    print(output.json ? Reports.json(result) : Reports.text(result));
    warn(Reports.warnings(result));
    note("Saved " + folder.resolve("report.html"));
  }
}
