package org.qresfem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.qresfem.data.Experiment;
import org.qresfem.engine.cmdstan.CmdStanEngine;
import org.qresfem.model.ModelKind;
import org.qresfem.study.Study;
import org.qresfem.support.OutputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Stan programs with their data, to be run without this tool. */
@Command(
    name = "export",
    description =
        "Write each fit's Stan program, data and starting values, with scripts for CmdStan,"
            + " cmdstanr and CmdStanPy. CmdStan is not needed for this.",
    footer = {"%nExample:", "  qresfem stan export data/example.csv --out exported"})
final class StanExportCommand extends Action {
  @Mixin StudyOptions options;

  @Option(
      names = {"--models", "--model"},
      split = ",",
      paramLabel = "MODEL",
      completionCandidates = ModelsOption.Names.class,
      description = "Any of ${COMPLETION-CANDIDATES}. Default: qre-sfem,sfem.")
  private List<String> models = new ArrayList<>();

  @Option(
      names = "--all-fits",
      description = "Also export the fits of each treatment alone, and with each left out.")
  private boolean allFits;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to receive one folder for each fit.")
  private Path folder = Path.of("");

  @Override
  public void run() {
    OutputFiles.checkFolder(folder);
    List<String> names = models.isEmpty() ? List.of("qre-sfem", "sfem") : models;
    names.forEach(ModelKind::named);
    options.engine = CmdStanEngine.NAME;
    Experiment experiment = options.data.read(options.covariates);
    Study study =
        options
            .study(experiment)
            .progress(progress())
            .engineOption(CmdStanEngine.EXPORT, folder.toString())
            .models(names.toArray(String[]::new));
    note(experiment.reading());
    warn(experiment.warnings());
    if (allFits) {
      study.run();
    } else {
      names.forEach(study::fit);
    }
    print("Wrote a folder for each fit in " + folder + ". Its README.md says how to run it.\n");
  }
}
