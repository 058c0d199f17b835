package org.qresfem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The lists of what users may rely on. A line, once released, is never removed or changed. */
public final class Released {
  private static final Path FOLDER = Path.of("src/test/resources/org/qresfem/released");

  private Released() {}

  /** Asserts that the product offers exactly what a list says, and saves what it does offer. */
  public static void assertListed(String file, Stream<String> offered) {
    List<String> found = offered.distinct().sorted().toList();
    try {
      Path copy = Files.createDirectories(Path.of("target/released")).resolve(file);
      Files.write(copy, found);
      List<String> listed = Files.readAllLines(FOLDER.resolve(file));
      assertThat(listed.stream().filter(line -> !found.contains(line)))
          .as("released, and so must keep working")
          .isEmpty();
      assertThat(found.stream().filter(line -> !listed.contains(line)))
          .as("new; if it is to be kept for ever, copy %s to %s", copy, FOLDER)
          .isEmpty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
