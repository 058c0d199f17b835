package org.qresfem.cli;

import org.qresfem.result.Analysis;
import org.qresfem.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The main job. */
@Command(
    name = "study",
    description =
        "Fit QRE-SFEM and SFEM, pooled and by treatment, compare them, and predict each treatment from the others.",
    footer = {"%nExample:", "  qresfem study data/example.csv --out results"})
final class StudyCommand extends AnalysisAction {
  @Mixin ModelsOption models;

  @Override
  Analysis analyse(Study study) {
    return models.applyTo(study).run();
  }
}
