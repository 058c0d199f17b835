package org.qresfem.cli;

import org.qresfem.result.Analysis;
import org.qresfem.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The comparisons of a study alone. */
@Command(
    name = "compare",
    description =
        "Compare models by marginal likelihood and cross-validation, pooled and by treatment.",
    footer = {"%nExample:", "  qresfem compare data/example.csv --models qre-sfem,level-k,sfem"})
final class CompareCommand extends AnalysisAction {
  @Mixin ModelsOption models;

  @Override
  Analysis analyse(Study study) {
    return models.applyTo(study).compare();
  }
}
