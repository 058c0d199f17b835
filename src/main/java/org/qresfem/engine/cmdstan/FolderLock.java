package org.qresfem.engine.cmdstan;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The sole use of a folder, among threads and among processes. It ends with its process. */
final class FolderLock implements AutoCloseable {
  private static final long MILLIS_BETWEEN_TRIES = 100;

  /** Closing any channel to a file drops the process's lock on it, so threads ask here first. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path folder, Path file, FileChannel channel) {
    this.folder = folder;
    this.file = file;
    this.channel = channel;
  }

  /** Makes the folder if need be, and waits for it. */
  static FolderLock await(Path folder) throws IOException, InterruptedException {
    Optional<FolderLock> lock = attempt(folder);
    while (lock.isEmpty()) {
      Thread.sleep(MILLIS_BETWEEN_TRIES);
      lock = attempt(folder);
    }
    return lock.get();
  }

  /** Takes the first of the folders NAME, NAME-2, NAME-3, … that no other has. */
  static FolderLock firstFree(Path parent, String name) throws IOException {
    Optional<FolderLock> lock = attempt(parent.resolve(name));
    for (int copy = 2; lock.isEmpty(); copy++) {
      lock = attempt(parent.resolve(name + "-" + copy));
    }
    return lock.get();
  }

  /** Makes the folder if need be, and takes it unless another has it. */
  static Optional<FolderLock> attempt(Path folder) throws IOException {
    Path file = Files.createDirectories(folder).toRealPath().resolve(".lock");
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    boolean taken = false;
    try {
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        taken = channel.tryLock() != null;
        return taken ? Optional.of(new FolderLock(folder, file, channel)) : Optional.empty();
      } finally {
        if (!taken) {
          channel.close();
        }
      }
    } finally {
      if (!taken) {
        HELD.remove(file);
      }
    }
  }

  Path folder() {
    return folder;
  }

  @Override
  public void close() throws IOException {
    if (channel.isOpen()) {
      try {
        channel.close();
      } finally {
        HELD.remove(file);
      }
    }
  }
}
