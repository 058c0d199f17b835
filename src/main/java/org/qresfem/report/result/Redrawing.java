package org.qresfem.report.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.qresfem.BadInputException;
import org.qresfem.report.files.ResultFolder;
import org.qresfem.report.json.ResultJson;
import org.qresfem.result.Result;
import org.qresfem.support.TextFile;

/** Makes the report of a saved result again. */
public final class Redrawing {
  private static final String RESULT = "result.json";

  private Redrawing() {}

  /** The file itself, or the result in a folder. */
  public static Path locate(Path source) {
    return Files.isDirectory(source) ? source.resolve(RESULT) : source;
  }

  /** The folder that a result is in, unless that belongs to another result. */
  public static Path folderOf(Path file) {
    Path folder = file.getParent() == null ? Path.of("") : file.getParent();
    if (Files.exists(folder.resolve(RESULT)) && !holds(folder, file)) {
      throw new BadInputException(
          "The report of "
              + file
              + " would replace "
              + folder.resolve(RESULT)
              + " and its report. Name another folder with --out.");
    }
    return folder;
  }

  /** Saves the report. In its own folder, the saved result and its draws stay as they are. */
  public static void save(Result result, Path file, Path folder) {
    Map<String, String> files = ResultPage.of(result).files();
    boolean home = holds(folder, file);
    if (!home) {
      files.put(RESULT, ResultJson.write(result));
    }
    ResultFolder.save(
        folder, files, name -> home && (name.equals(RESULT) || name.startsWith("draws/")));
  }

  private static boolean holds(Path folder, Path file) {
    Path own = folder.resolve(RESULT);
    try {
      return Files.isRegularFile(own) && Files.mismatch(own, file) < 0;
    } catch (IOException e) {
      throw TextFile.unreadable(own.toString(), e);
    }
  }
}
