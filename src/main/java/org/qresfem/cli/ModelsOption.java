package org.qresfem.cli;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.study.Study;
import picocli.CommandLine.Option;

/** The models of a command that fits several. */
final class ModelsOption {
  /** The models' names, for help texts. */
  static final String NAMES =
      "qre-sfem, sfem, qre-sfem-trembles, sfem-trembles, level-k, sfem-covariates";

  @Option(
      names = {"--models", "--model"},
      split = ",",
      paramLabel = "MODEL",
      description = "Any of " + NAMES + ". Default: qre-sfem,sfem.")
  private List<String> names = new ArrayList<>();

  Study applyTo(Study study) {
    return names.isEmpty() ? study : study.models(names.toArray(String[]::new));
  }
}
