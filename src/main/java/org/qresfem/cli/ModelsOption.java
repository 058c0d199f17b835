package org.qresfem.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.qresfem.model.ModelKind;
import org.qresfem.study.Study;
import picocli.CommandLine.Option;

/** The models of a command that fits several. */
final class ModelsOption {
  /** The registered models, for help texts and shell completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(ModelKind.values()).map(ModelKind::label).iterator();
    }
  }

  @Option(
      names = {"--models", "--model"},
      split = ",",
      paramLabel = "MODEL",
      completionCandidates = ModelsOption.Names.class,
      description = "Any of ${COMPLETION-CANDIDATES}. Default: qre-sfem,sfem.")
  private List<String> names = new ArrayList<>();

  /** The models that were named, or else the usual two. */
  List<String> names() {
    return names.isEmpty() ? List.of(ModelKind.QRE_SFEM.label(), ModelKind.SFEM.label()) : names;
  }

  Study applyTo(Study study) {
    return study.models(names().toArray(String[]::new));
  }
}
