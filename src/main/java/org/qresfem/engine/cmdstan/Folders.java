package org.qresfem.engine.cmdstan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Clears away working folders. */
final class Folders {
  private Folders() {}

  /** Deletes a folder and what is in it, as far as it can: what stays behind harms no result. */
  static void discard(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException gone) {
      // Nothing is left to delete.
    }
  }
}
