package org.qresfem.cli;

import org.qresfem.result.Analysis;
import org.qresfem.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The left-out predictions of a study alone. */
@Command(
    name = "leave-out",
    description =
        "Predict each treatment's shares from the other treatments, beside its SFEM estimates.",
    footer = {"%nExample:", "  qresfem leave-out data/example.csv"})
final class LeaveOutCommand extends AnalysisAction {
  @Mixin ModelsOption models;

  @Override
  Analysis analyse(Study study) {
    return models.applyTo(study).leaveOut();
  }
}
