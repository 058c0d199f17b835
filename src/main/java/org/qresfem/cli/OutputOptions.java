package org.qresfem.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qresfem.report.files.ResultFolder;
import org.qresfem.support.OutputFiles;
import picocli.CommandLine.Option;

/** Where a command's results go. */
final class OutputOptions {
  @Option(names = "--json", description = "Print one JSON document in place of tables.")
  boolean json;

  private @Nullable Path folder;

  @Option(names = "--out", paramLabel = "DIR", description = "Also save the results in a folder.")
  void setFolder(Path path) {
    OutputFiles.checkFolder(path);
    folder = path;
  }

  @Nullable Path folder() {
    return folder;
  }

  /** Makes and saves the files, keyed by path below the folder, if a folder was asked for. */
  void save(Supplier<Map<String, String>> files) {
    if (folder != null) {
      ResultFolder.save(folder, files.get());
    }
  }
}
