package org.qresfem.engine.cmdstan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The folder of one fit, which no other run can use meanwhile. It is named after all that decides
 * the draws, so a command that is repeated finds the chains that it finished before.
 */
final class RunFolder implements AutoCloseable {
  private static final int LONGEST_LABEL = 48;

  /** Folders that nobody asked to keep. They go when the JVM ends, unless a run was cut short. */
  private static final List<Path> SPENT = new ArrayList<>();

  private static int unfinished;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(RunFolder::discardSpent));
  }

  private final Path path;
  private final FolderLock lock;

  private RunFolder(Path path, FolderLock lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Takes a folder below the parent. The label may be any text. */
  static RunFolder open(Path parent, String label, String digest) throws IOException {
    String words = label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String name =
        (words.substring(0, Math.min(words.length(), LONGEST_LABEL)) + "-" + digest)
            .replaceAll("^-+|-(?=-)", "");
    for (int copy = 1; ; copy++) {
      Path path = parent.resolve(copy == 1 ? name : name + "-" + copy).toAbsolutePath();
      Optional<FolderLock> lock = FolderLock.attempt(path);
      if (lock.isPresent()) {
        begin();
        return new RunFolder(path, lock.get());
      }
    }
  }

  Path path() {
    return path;
  }

  private static synchronized void begin() {
    unfinished++;
  }

  /** Says that every chain was read, and whether the files are to stay. */
  void finish(boolean keep) {
    end(keep ? List.of() : List.of(path));
  }

  private static synchronized void end(List<Path> spent) {
    unfinished--;
    SPENT.addAll(spent);
  }

  private static synchronized void discardSpent() {
    for (Path folder : unfinished == 0 ? SPENT : List.<Path>of()) {
      try (FolderLock idle = FolderLock.attempt(folder).orElse(null)) {
        if (idle != null) {
          Folders.discard(folder);
        }
      } catch (IOException e) {
        System.err.println("Could not clear away " + folder + ": " + e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
