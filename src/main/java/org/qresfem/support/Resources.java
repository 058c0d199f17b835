package org.qresfem.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Text files that travel inside the jar. */
public final class Resources {
  private Resources() {}

  /** Reads a UTF-8 resource by its path below {@code org/qresfem}. */
  public static String text(String path) {
    try (InputStream in = Resources.class.getResourceAsStream("/org/qresfem/" + path)) {
      if (in == null) {
        throw new IllegalStateException("The build lacks its resource " + path);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The version of this build. */
  public static String version() {
    return text("support/version.txt").strip();
  }
}
