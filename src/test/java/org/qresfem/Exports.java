package org.qresfem;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** What the module exports. Tests run on the class path, so it is read from the source. */
final class Exports {
  static final Path SOURCES = Path.of("src/main/java");
  static final List<String> PACKAGES = read();

  private Exports() {}

  private static List<String> read() {
    try {
      return Pattern.compile("exports ([\\w.]+);")
          .matcher(Files.readString(SOURCES.resolve("module-info.java")))
          .results()
          .map(match -> match.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
