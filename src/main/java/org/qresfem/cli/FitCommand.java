package org.qresfem.cli;

import org.qresfem.result.Analysis;
import org.qresfem.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One model. */
@Command(
    name = "fit",
    description = "Fit one model, by Bayes or by maximum likelihood.",
    footer = {
      "%nExample:",
      "  qresfem fit data/example.csv --model sfem --strategies df2011 --method ml"
    })
final class FitCommand extends AnalysisAction {

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "One of " + ModelsOption.NAMES + ". Default: qre-sfem.")
  private String model = "qre-sfem";

  @Option(names = "--by-treatment", description = "Fit each treatment separately.")
  private boolean byTreatment;

  @Override
  Analysis analyse(Study study) {
    return byTreatment ? study.fitByTreatment(model) : study.fit(model);
  }
}
