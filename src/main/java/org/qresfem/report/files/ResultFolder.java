package org.qresfem.report.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.qresfem.ComputationException;
import org.qresfem.support.OutputFiles;
import org.qresfem.support.TextFile;

/**
 * Saves a run's files so that none of an earlier run is left to pass for one of them. The folder
 * keeps a list of what was saved, and nothing that is not on that list is ever removed.
 */
public final class ResultFolder {
  private static final String LIST = ".qresfem-files";

  /** A path that stays inside the folder. */
  private static final Pattern INSIDE = Pattern.compile("([\\w-]+/)?\\w[\\w.-]*");

  private ResultFolder() {}

  /** Saves the files, keyed by path below the folder, and removes the others of the last run. */
  public static void save(Path folder, Map<String, String> files) {
    save(folder, files, name -> false);
  }

  /** The same, but leaves those files of the last run that still hold. */
  public static void save(Path folder, Map<String, String> files, Predicate<String> stillHolds) {
    OutputFiles.checkFolder(folder);
    try {
      List<String> earlier = listed(folder);
      Set<String> current = new LinkedHashSet<>(files.keySet());
      earlier.stream().filter(stillHolds).forEach(current::add);
      List<String> stale = earlier.stream().filter(name -> !current.contains(name)).toList();
      // Stale files stay listed until they are gone, so that the next run mends an interruption.
      Map<String, String> all = new LinkedHashMap<>();
      all.put(LIST, lines(current) + lines(stale));
      all.putAll(files);
      OutputFiles.save(folder, all);
      for (String name : stale) {
        if (Files.isRegularFile(folder.resolve(name))) {
          Files.delete(folder.resolve(name));
        }
      }
      if (!stale.isEmpty()) {
        OutputFiles.save(folder.resolve(LIST), lines(current));
      }
    } catch (IOException e) {
      throw new ComputationException(
          "Could not replace the earlier results in " + folder + ": " + e.getMessage(), e);
    }
  }

  /** Whether a folder holds the saved result of a study or a fit. */
  public static boolean holdsFits(Path folder) {
    Path result = folder.resolve("result.json");
    try {
      return Files.isRegularFile(result)
          && Files.readString(result, StandardCharsets.ISO_8859_1).contains("\"held_out\"");
    } catch (IOException e) {
      throw TextFile.unreadable(result.toString(), e);
    }
  }

  private static List<String> listed(Path folder) throws IOException {
    Path list = folder.resolve(LIST);
    return Files.isRegularFile(list)
        ? new String(Files.readAllBytes(list), StandardCharsets.UTF_8)
            .lines()
            .filter(INSIDE.asMatchPredicate())
            .toList()
        : List.of();
  }

  private static String lines(Iterable<String> names) {
    StringBuilder text = new StringBuilder();
    names.forEach(name -> text.append(name).append('\n'));
    return text.toString();
  }
}
