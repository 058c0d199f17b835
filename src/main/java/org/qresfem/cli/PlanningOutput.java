package org.qresfem.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.qresfem.BadInputException;
import org.qresfem.support.OutputFiles;

/** Keeps the files of planning commands and those of fits from replacing one another. */
final class PlanningOutput {
  private PlanningOutput() {}

  /** Refuses a folder that holds a fit, since saving there would clear it. */
  static void check(OutputOptions output) {
    Path folder = output.folder();
    if (folder != null && Files.exists(folder.resolve("result.json"))) {
      throw new BadInputException(
          "--out "
              + folder
              + " holds a result.json, which saving there would remove. Choose another folder.");
    }
  }

  /** Saves a file that other commands read. It is not among those that a later run clears. */
  static void saveInput(OutputOptions output, String name, Supplier<String> content) {
    Path folder = output.folder();
    if (folder != null) {
      OutputFiles.save(folder.resolve(name), content.get());
    }
  }
}
