package org.qresfem.cli;

import java.nio.file.Path;
import org.qresfem.data.Experiment;
import org.qresfem.report.Reports;
import org.qresfem.result.Analysis;
import org.qresfem.result.Result;
import org.qresfem.study.Study;
import picocli.CommandLine.Mixin;

/** A command that reads an experiment, analyses it, and prints and saves the result. */
abstract class AnalysisAction extends Action {
  @Mixin StudyOptions options;
  @Mixin OutputOptions output;

  /** The part of the study that this command runs. */
  abstract Analysis analyse(Study study);

  @Override
  public final void run() {
    Experiment experiment = options.data.read(options.covariates);
    Study study = options.study(experiment).command(arguments()).progress(progress());
    Path folder = output.folder();
    Analysis analysis =
        analyse(
            folder == null ? study : study.engineOption(Study.OUTPUT_FOLDER, folder.toString()));
    Result result = analysis.result();
    if (output.json) {
      note(experiment.reading());
    }
    // Printing comes first, so that a full disk does not lose a long run's result.
    print(output.json ? Reports.json(result) : Reports.text(result));
    warn(Reports.warnings(result));
    if (folder != null) {
      Reports.save(analysis, folder);
      note("Saved " + folder.resolve("report.html") + ", with result.json, tables and figures.");
    }
  }
}
