package org.qresfem.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qresfem.data.reading.TreatmentPayoffs;
import org.qresfem.report.planning.Origin;
import org.qresfem.support.Digests;
import org.qresfem.support.TextFile;
import picocli.CommandLine.Mixin;

/** A command about treatments that have not been run. */
abstract class PlanningAction extends Action {
  @Mixin PlanOptions design;

  /**
   * Records the files that were read, and warns of any whose text had to be decoded by guess.
   *
   * @param other the prior or the result that the command read, if any
   */
  final Origin origin(List<Path> strategyFiles, @Nullable Path other) {
    Stream.ofNullable(design.treatments).forEach(file -> warn(TreatmentPayoffs.warnings(file)));
    strategyFiles.forEach(file -> warn(TextFile.warnings(file)));
    Map<String, String> inputs = new LinkedHashMap<>();
    Stream.of(
            Stream.ofNullable(design.treatments), strategyFiles.stream(), Stream.ofNullable(other))
        .flatMap(files -> files)
        // A pipe cannot be read a second time.
        .filter(Files::isRegularFile)
        .forEach(file -> inputs.put(file.toString(), Digests.sha256(file)));
    return new Origin(arguments(), inputs);
  }
}
