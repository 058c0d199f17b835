package org.qresfem.engine.cmdstan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The folders of finished runs that nobody asked to keep. They go when the JVM ends, unless some
 * fit failed or was interrupted: the repeated command then needs them.
 */
final class SpentRuns {
  private static final Set<Path> FOLDERS = new LinkedHashSet<>();
  private static int unfinished;

  private SpentRuns() {}

  /** Does a fit. Until it returns normally, no folder is discarded. */
  static <T> T keepDuring(Supplier<T> fit) {
    count(1);
    T result = fit.get();
    count(-1);
    return result;
  }

  private static synchronized void count(int change) {
    unfinished += change;
  }

  static synchronized void add(Path folder) {
    FOLDERS.add(folder);
  }

  static synchronized void discard() {
    for (Path folder : unfinished == 0 ? FOLDERS : Set.<Path>of()) {
      try (FolderLock idle = FolderLock.attempt(folder).orElse(null)) {
        if (idle != null) {
          Folders.discard(folder);
        }
      } catch (IOException unreachable) {
        // It stays in the cache, where it harms no result.
      }
    }
  }
}
