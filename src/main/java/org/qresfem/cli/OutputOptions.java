package org.qresfem.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.report.files.ResultFolder;
import org.qresfem.support.OutputFiles;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's results go. */
final class OutputOptions {
  @Option(names = "--json", description = "Print one JSON document in place of tables.")
  boolean json;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  private @Nullable Path folder;

  @Option(names = "--out", paramLabel = "DIR", description = "Also save the results in a folder.")
  void setFolder(Path path) {
    OutputFiles.checkFolder(path);
    Object action = command.userObject();
    if (!(action instanceof AnalysisAction || action instanceof ReportCommand)
        && ResultFolder.holdsFits(path)) {
      throw new BadInputException(
          "--out "
              + path
              + " holds the result.json of a fit, which saving there would remove. Choose another folder.");
    }
    folder = path;
  }

  @Nullable Path folder() {
    return folder;
  }

  /** Saves a file that other commands read. It is not among those that a later run clears. */
  void saveInput(String name, Supplier<String> content) {
    if (folder != null) {
      OutputFiles.save(folder.resolve(name), content.get());
    }
  }

  /** Makes and saves the files, keyed by path below the folder, if a folder was asked for. */
  void save(Supplier<Map<String, String>> files) {
    if (folder != null) {
      ResultFolder.save(folder, files.get());
    }
  }
}
