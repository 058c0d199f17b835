package org.qresfem.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.qresfem.BadInputException;
import org.qresfem.ComputationException;

/** Saves files so that a failed or interrupted run never leaves half of one. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Refuses a folder that could not be written, before any long work is done for it. */
  public static void checkFolder(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new BadInputException(
          "Cannot save to "
              + folder
              + ": "
              + existing
              + (Files.isDirectory(existing) ? " is read-only" : " is a file, not a folder")
              + ". Choose another place.");
    }
  }

  /** Saves one UTF-8 file. */
  public static void save(Path file, String content) {
    replace(Map.of(file.toAbsolutePath(), content));
  }

  /**
   * Saves UTF-8 files, keyed by their paths below a folder. All are written in full under other
   * names before the first is renamed into place.
   */
  public static void save(Path folder, Map<String, String> files) {
    Map<Path, String> resolved = new LinkedHashMap<>();
    files.forEach((name, content) -> resolved.put(folder.resolve(name).toAbsolutePath(), content));
    replace(resolved);
  }

  private static void replace(Map<Path, String> files) {
    Map<Path, Path> staged = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Map.Entry<Path, String> file : files.entrySet()) {
        current = file.getKey();
        if (Files.isDirectory(current)) {
          throw new BadInputException("Cannot save " + current + ": it is a folder.");
        }
        Files.createDirectories(current.resolveSibling("").toAbsolutePath());
        Path draft = current.resolveSibling("." + UUID.randomUUID() + ".part");
        draft.toFile().deleteOnExit();
        staged.put(draft, current);
        write(draft, file.getValue());
      }
      for (Map.Entry<Path, Path> move : staged.entrySet()) {
        current = move.getValue();
        Files.move(move.getKey(), current, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new ComputationException("Could not save " + current + ": " + e.getMessage(), e);
    } finally {
      staged.keySet().forEach(draft -> draft.toFile().delete());
    }
  }

  private static void write(Path file, String content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      ByteBuffer bytes = ByteBuffer.wrap(content.getBytes(StandardCharsets.UTF_8));
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    }
  }
}
