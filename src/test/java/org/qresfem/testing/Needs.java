package org.qresfem.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Things that a test needs from outside the checkout. Where one is missing the test is skipped,
 * except under {@code .ci/run}, which sets {@code QRESFEM_REQUIRE_ALL} so that it fails.
 */
public final class Needs {
  private Needs() {}

  /** Skips, or under CI fails, unless the thing is there. */
  public static void that(boolean present, String thing) {
    if (System.getenv("QRESFEM_REQUIRE_ALL") != null) {
      assertTrue(present, thing + " is missing");
    }
    assumeTrue(present, thing + " is missing");
  }

  /** A file of the shared material beside the checkout, such as {@code data/DBF2011.txt}. */
  public static Path shared(String name) {
    Path file = Path.of("..", "shared", name);
    that(Files.exists(file), file.toString());
    return file;
  }
}
